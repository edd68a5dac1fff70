<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Terms;

use Rowferry\Api\Plan;
use Rowferry\Api\Resolver;
use Rowferry\Api\Settings;
use Rowferry\Cells\Value_Check;
use Rowferry\Database\Sql;
use Rowferry\Records\Keys\Key_Form;
use Rowferry\Records\Keys\Row_Key;
use Rowferry\Records\References\Ancestry;
use Rowferry\Records\Removed_Markup;
use Rowferry\Records\Stores\Stores;
use Rowferry\Records\Terms\Term_Index;
use Rowferry\Runtime\Text;

/**
 * Plans rows that are terms. Post_Terms_Resolver plans the terms inside a post's row.
 *
 * @internal
 */
final class Term_Resolver implements Resolver {

	private Settings $settings;

	private Term_Finder $finder;

	private Stores $stores;

	private Ancestry $lineage;

	private Term_Parents $parents;

	public function __construct( Settings $settings, Stores $stores ) {
		$this->settings = $settings;
		$this->stores   = $stores;
		$this->finder   = new Term_Finder( $settings->type );
		$this->lineage  = Ancestry::of_terms();
		$this->parents  = new Term_Parents( $this->finder, $this->lineage );
	}

	public function match( array $plans ): void {
		$this->parents->load( $plans );

		$field = $this->settings->match;
		$save  = fn( Plan $plan, string $cell ): string => $this->stores->meta->resolver->saved_key( $plan, $field, $cell );
		$keys  = Row_Key::of_batch( $plans, $field, array( $this->finder, 'key' ), $save );
		$found = $this->finder->find( $field, Row_Key::texts( $keys ) );
		$below = array();
		foreach ( $found as $form => $terms ) {
			foreach ( $terms as $term ) {
				$below[ $term['parent'] ][ $form ][] = $term;
			}
		}

		foreach ( $keys as $index => $key ) {
			$plan  = $plans[ $index ];
			$terms = $key->among( $found );
			if ( 'ID' === $field && ! Text::is_id( $plan->key ) ) {
				/* translators: %s: The text of a cell. */
				$message = __( '“%s” is not an ID. Leave the cell blank for a new term.', 'rowferry' );
				$plan->fail( 'invalid_integer', 'ID', $message, $plan->key );
			} elseif ( array() !== $terms && $terms[0]['type'] !== $plan->type ) {
				/* translators: 1: An ID, 2: A post type, 3: Another post type. */
				$message = __( 'ID %1$s has the type “%2$s” here, not “%3$s”. If the file is from another site, map this column to Source ID.', 'rowferry' );
				$plan->fail( 'wrong_type', 'ID', $message, $plan->key, $terms[0]['type'], $plan->type );
			} elseif ( 'name' === $field && isset( $plan->cells['parent'] ) && is_taxonomy_hierarchical( $plan->type ) ) {
				$parent = $this->parents->id( $plan );
				$terms  = $key->among( $below[ $parent ?? '' ] ?? array() );
				// By the cell, not the ID: a parent that this file creates has none during the dry run.
				$plan->key .= "\n" . ( '0' === $parent ? '' : Key_Form::name( $plan->cells['parent'] ) );
			}
			$plan->candidates = $key->candidates( $terms );
		}
	}

	public function normalise( array $plans ): void {
		foreach ( $plans as $plan ) {
			Key_Form::apply_to( $plan, $this->settings->match );
			$this->name( $plan );
			self::slug( $plan );
			self::description( $plan );
		}
		$this->stores->check( $plans );
		array_map( array( $this->parents, 'normalise' ), $plans );
	}

	/**
	 * Whoever has the taxonomy among their types may create in it, and the matcher has asked about each old term.
	 */
	public function authorise( array $plans ): void {
		$this->stores->authorise( $plans );
		Term_Clashes::refuse( $plans, $this->finder );
		$this->lineage->refuse_loops( $plans, 'parent' );
	}

	private function name( Plan $plan ): void {
		$cell = Key_Form::trim( $plan->values['name'] ?? '' );
		if ( ! isset( $plan->values['name'] ) ) {
			return;
		}

		$plan->cells['name']  = $cell;
		$stored               = $this->finder->index->stored( $cell );
		$plan->values['name'] = Term_Index::decode( $stored );
		if ( ! Sql::can_hold( Sql::db()->terms, 'name', $stored ) ) {
			$plan->report( Value_Check::of_charset( 'name', $stored, Sql::db()->terms, 'name', 'invalid_term' ) );
		} elseif ( ( '' === $stored && '' !== $cell ) || mb_strlen( $stored, 'UTF-8' ) > 200 ) {
			/* translators: %s: The name of a term. */
			$message = __( '“%s” cannot be a term’s name. A name has 1 to 200 characters, and no markup.', 'rowferry' );
			$plan->fail( 'invalid_term', 'name', $message, $cell );
		} elseif ( ! in_array( $plan->values['name'], array( Term_Index::decode( $cell ), $plan->before( 'name' ) ), true ) ) {
			/* translators: 1: The name of a term in the file, 2: The name that will be stored. */
			$plan->warn( 'filtered', 'name', __( 'WordPress will store “%1$s” as “%2$s”.', 'rowferry' ), $cell, $plan->values['name'] );
		}
	}

	/**
	 * Without a usable slug an old term keeps its own, and core makes a new term's from the name.
	 */
	private static function slug( Plan $plan ): void {
		$cell = $plan->values['slug'] ?? '';
		$slug = '' === $cell ? '' : Text::unslashed( sanitize_term_field( 'slug', wp_slash( $cell ), 0, $plan->type, 'db' ) );
		if ( '' === $slug || '0' === $slug ) {
			unset( $plan->values['slug'] );
			if ( '' !== trim( $cell ) ) {
				/* translators: %s: The text of a cell. */
				$plan->warn( 'slug_changed', 'slug', __( '“%s” cannot be a slug, and is left out.', 'rowferry' ), $cell );
			}

			return;
		}

		$plan->values['slug'] = $slug;
		if ( $slug !== $plan->before( 'slug' ) && Text::comparable( rawurldecode( $cell ) ) !== rawurldecode( $slug ) ) {
			/* translators: 1: The slug in the file, 2: The slug that will be stored. */
			$message = __( 'WordPress will change the slug “%1$s” to “%2$s”.', 'rowferry' );
			$plan->warn( 'slug_changed', 'slug', $message, $cell, rawurldecode( $slug ) );
		}
	}

	private static function description( Plan $plan ): void {
		if ( ! isset( $plan->values['description'] ) ) {
			return;
		}

		$cell                        = $plan->values['description'];
		$saved                       = Text::unslashed( sanitize_term_field( 'description', wp_slash( $cell ), 0, $plan->type, 'db' ) );
		$plan->values['description'] = $saved;
		$is_altered                  = html_entity_decode( trim( $cell ) ) !== html_entity_decode( trim( $saved ) );
		$unstorable                  = Value_Check::of_charset( 'description', $saved, Sql::db()->term_taxonomy, 'description' );
		if ( null !== $unstorable ) {
			$plan->report( $unstorable );
		} elseif ( Removed_Markup::warn_if_emptied( $plan, 'description', $cell, $saved ) ) {
			return;
		} elseif ( $plan->before( 'description' ) !== $saved && $is_altered ) {
			$plan->warn( 'filtered', 'description', __( 'WordPress will change some of the markup in this cell.', 'rowferry' ) );
		}
	}
}
