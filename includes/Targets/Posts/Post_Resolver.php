<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Posts;

use Rowferry\Api\Plan;
use Rowferry\Api\Resolver;
use Rowferry\Api\Settings;
use Rowferry\Cells\List_Cell;
use Rowferry\Records\Keys\Key_Form;
use Rowferry\Records\Other_Plugins\Plugin_Rules;
use Rowferry\Records\References\Post_Finder;
use Rowferry\Records\Spells_Lists;
use Rowferry\Records\Stores\Stores;
use Rowferry\Records\Terms\Post_Terms_Resolver;
use Rowferry\Records\Terms\Term_Index;
use Rowferry\Records\Terms\Term_Spelling;

/**
 * Plans rows that are posts.
 *
 * @internal
 */
final class Post_Resolver implements Resolver, Spells_Lists {

	/** What a blank cell gives when blanks clear. Null keeps the old value, where a post must have one. */
	public const CLEARED = array(
		'post_type'         => null,
		'post_status'       => null,
		'post_date'         => null,
		'post_date_gmt'     => null,
		'post_modified'     => null,
		'post_modified_gmt' => null,
		'post_author'       => null,
		'comment_status'    => null,
		'ping_status'       => null,
		'menu_order'        => '0',
		'sticky'            => '0',
	);

	private Settings $settings;

	private Post_Finder $finder;

	private Stores $stores;

	private Post_Parents $parents;

	private Post_Authors $authors;

	/** @var list<Plan> The whole batch. The later steps get only the rows that are still open. */
	private array $batch = array();

	/** @var array<string, Post_Terms_Resolver> By field. */
	private array $terms = array();

	public function __construct( Settings $settings, Stores $stores, Post_Authors $authors ) {
		$this->settings = $settings;
		$this->stores   = $stores;
		$this->finder   = new Post_Finder( $settings->pass );
		$this->parents  = new Post_Parents( $this->finder );
		$this->authors  = $authors;
	}

	public function match( array $plans ): void {
		$this->batch = $plans;
		( new Post_Matcher( $this->settings, $this->finder, $this->parents, $this->stores->meta->resolver ) )->match( $plans );
	}

	public function spell_lists( string $field, array $plans ): ?array {
		$taxonomy = Post_Fields::taxonomy_of( $field );
		// Whoever removes a bare name cannot mean a new term at the top level.
		$any_level = in_array( $field, $this->settings->flat, true ) || Settings::REMOVE === $this->settings->lists[ $field ];

		return null === $taxonomy ? null : ( new Term_Spelling( $field, $taxonomy, $any_level ) )->cells( $plans );
	}

	public function normalise( array $plans ): void {
		$this->authors->load( $this->batch );
		array_map( array( $this->authors, 'check_refused' ), $this->batch );
		foreach ( $plans as $plan ) {
			Key_Form::apply_to( $plan, $this->settings->match );
			$this->simple_fields( $plan );
			$this->authors->normalise( $plan );
			$this->template( $plan );
			Post_Texts::normalise( $plan );
			Post_Schedule::normalise( $plan, $this->settings->option( 'new_status' ) );
			Post_Modified::normalise( $plan );
		}
		$this->stores->check( $plans );
		array_map( array( $this->parents, 'normalise' ), $plans );
		Post_Slugs::normalise( $plans, $this->finder, $this->settings->match );
		$this->terms( $plans );
	}

	public function authorise( array $plans ): void {
		$permissions = new Post_Permissions();
		foreach ( $plans as $plan ) {
			$permissions->check( $plan, $this->settings );
			$this->point_out_fast_mode( $plan );
		}
		$this->stores->authorise( $plans );
		foreach ( $plans as $plan ) {
			foreach ( array_intersect_key( $this->terms, $plan->values ) as $terms ) {
				$terms->authorise( $plan );
			}
		}
		Slug_Numbers::refuse_taken_keys( $plans );
		$this->parents->refuse_loops( $plans );
	}

	private function point_out_fast_mode( Plan $plan ): void {
		$is_fast = null === $plan->record && $plan->is_open() && '1' === $this->settings->option( Fast_Mode::OPTION );
		$plugin  = $is_fast ? Plugin_Rules::needing_hooks( $plan->type ) : null;
		if ( null !== $plugin ) {
			/* translators: %s: The name of a plugin. */
			$message = __( 'Fast mode would bypass %s, so this post is created the ordinary way.', 'rowferry' );
			$plan->warn( 'not_fast', '', $message, $plugin );
		}
	}

	private function simple_fields( Plan $plan ): void {
		foreach ( self::CLEARED as $field => $value ) {
			if ( '' === ( $plan->values[ $field ] ?? null ) ) {
				unset( $plan->values[ $field ] );
				if ( null !== $value ) {
					$plan->values[ $field ] = $value;
				}
			}
		}
		if ( 'standard' === ( $plan->values['post_format'] ?? '' ) ) {
			$plan->values['post_format'] = '';
		}
		if ( abs( (int) ( $plan->values['menu_order'] ?? 0 ) ) > 2147483647 ) {
			/* translators: %s: A number. */
			$message = __( '%s is too large for an order, which goes up to 2147483647.', 'rowferry' );
			$plan->fail( 'out_of_range', 'menu_order', $message, $plan->values['menu_order'] );
		}
	}

	private function template( Plan $plan ): void {
		$cell = trim( $plan->values['page_template'] ?? '' );
		if ( '' === $cell ) {
			return;
		}

		$templates = wp_get_theme()->get_page_templates( null, $plan->type );
		$file      = isset( $templates[ $cell ] ) ? $cell : array_search( $cell, $templates, true );
		if ( false !== $file || 'default' === strtolower( $cell ) ) {
			$plan->values['page_template'] = (string) $file;
		} else {
			$names = implode( ', ', array( 'default', ...array_keys( $templates ) ) );
			/* translators: 1: The text of a cell, 2: A list of templates. */
			$message = __( 'The theme has no template “%1$s”. Use one of: %2$s.', 'rowferry' );
			$plan->fail( 'unknown_template', 'page_template', $message, $cell, $names );
		}
	}

	/** @param list<Plan> $plans The batch. */
	private function terms( array $plans ): void {
		foreach ( $this->settings->names() as $field ) {
			$taxonomy = 'post_format' === $field ? false : get_taxonomy( (string) Post_Fields::taxonomy_of( $field ) );
			if ( false === $taxonomy ) {
				continue;
			}

			$concerned = array_values( array_filter( $plans, static fn( Plan $plan ): bool => isset( $plan->values[ $field ] ) ) );
			foreach ( $concerned as $plan ) {
				if ( 'category' === $taxonomy->name && 'post' === $plan->type && '' === $plan->values[ $field ] ) {
					$plan->values[ $field ] = self::default_category();
					if ( isset( $plan->review->list_edits[ $field ] ) ) {
						/* translators: %s: The name of the default category. */
						$message = __( 'This removes the post’s last category, so WordPress files it under “%s”.', 'rowferry' );
						$plan->warn( 'default_category', $field, $message, $plan->values[ $field ] );
					}
				}
			}
			$this->terms[ $field ] = new Post_Terms_Resolver( $field, $taxonomy, in_array( $field, $this->settings->flat, true ) );
			$this->terms[ $field ]->normalise( $concerned );
		}
	}

	/**
	 * Core leaves no post without a category.
	 */
	private static function default_category(): string {
		$id    = wp_parse_id_list( (array) get_option( 'default_category' ) )[0] ?? 0;
		$index = new Term_Index( 'category' );
		$index->load_ids( array( $id ) );

		return List_Cell::write( array( $index->path( $id ) ) );
	}
}
