<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Posts;

use Rowferry\Api\Entry;
use Rowferry\Api\Plan;
use Rowferry\Api\Record;
use Rowferry\Records\Intent;
use Rowferry\Records\Stores\Record_With_Stores;
use Rowferry\Records\Stores\Store_Recovery_Check;

/**
 * Tells an interrupted write of a post from an edit.
 *
 * A new post has no revision and was last modified on its own date, or on the one that its row gives. An update makes one
 * revision at most.
 *
 * @internal
 */
final class Post_Recovery_Check extends Store_Recovery_Check {

	protected const COLUMNS = Post_Fields::COLUMNS;

	/** What these fields hold in a new post whose row leaves them out. */
	private const DEFAULTS = array(
		'post_title'    => '',
		'post_content'  => '',
		'post_excerpt'  => '',
		'post_password' => '',
		'post_parent'   => '0',
		'menu_order'    => '0',
		'sticky'        => '0',
		'page_template' => '',
	);

	public function planned_cells( Plan $plan ): array {
		$cells = parent::planned_cells( $plan );
		// Core numbers a slug that an earlier row has taken.
		if ( null === $plan->record && isset( $cells['post_name'] ) ) {
			$cells['post_name'] = null;
		}
		// A new author has no login yet.
		if ( isset( $plan->additions['post_author'] ) ) {
			$cells['post_author'] = null;
		}
		// Core puts a default term in place of none.
		foreach ( Intent::part( $plan->values, Post_Fields::TAX_PREFIX ) as $taxonomy => $cell ) {
			if ( '' === $cell && 0 !== self::default_term( (string) $taxonomy ) ) {
				$cells[ Post_Fields::TAX_PREFIX . $taxonomy ] = null;
			}
		}

		return $cells;
	}

	/** Publishing a draft gives it a date. */
	public function other_values( Record $record, array $fields ): array {
		$dates = in_array( 'post_status', $fields, true ) ? array( 'post_date', 'post_date_gmt' ) : array();

		return parent::other_values( $record, array_merge( $fields, $dates ) );
	}

	public function has_additions( Entry $entry, Record $record, ?array $fields ): bool {
		if ( ! $record instanceof Post_Record ) {
			return false;
		}
		$revisions = count( Post_Reverter::revisions_since( $entry, (int) $record->id() ) );
		if ( Plan::CREATE !== $entry->outcome ) {
			return $revisions > 1;
		}
		$post     = $record->columns;
		$is_saved = $post['post_modified_gmt'] !== $post['post_date_gmt'] || $post['post_modified'] !== $post['post_date'];
		// A modified date that the row gives has been compared with the row's other cells.
		if ( $revisions > 0 || ( $is_saved && ! in_array( 'post_modified', $fields ?? array(), true ) ) ) {
			return true;
		}

		return parent::has_additions( $entry, $record, $fields );
	}

	public function find_created( array $entries, array $spared ): array {
		return array_map( 'strval', Fast_Delete::find( array_map( static fn( Entry $entry ): array => $entry->intent, $entries ) ) );
	}

	protected function has_own_additions( Record_With_Stores $record, array $planned ): bool {
		foreach ( array_diff_key( self::DEFAULTS, array_flip( $planned ) ) as $field => $default ) {
			if ( $record->value( $field ) !== $default ) {
				return true;
			}
		}

		$assigned = $record instanceof Post_Record ? $record->terms : array();
		foreach ( get_object_taxonomies( $record->type(), 'objects' ) as $name => $taxonomy ) {
			$terms = array_diff( $assigned[ $name ] ?? array(), array( self::default_term( $name ) ) );
			if ( array() !== $terms && $taxonomy->show_ui && ! in_array( Post_Fields::TAX_PREFIX . $name, $planned, true ) ) {
				return true;
			}
		}

		return false;
	}

	/**
	 * The ID of the term that a post without any gets, or 0.
	 */
	private static function default_term( string $taxonomy ): int {
		$id = get_option( "default_term_{$taxonomy}", get_option( "default_{$taxonomy}" ) );

		return is_numeric( $id ) ? (int) $id : 0;
	}
}
