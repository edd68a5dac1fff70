<?php

declare( strict_types = 1 );

namespace Rowferry\Records\References;

use Rowferry\Api\Plan;
use Rowferry\Cells\Cell_Limits;
use Rowferry\Records\Keys\Key_Form;
use Rowferry\Runtime\Text;

/**
 * Finds the post, of any type, that a cell names by its source ID, ID, slug, path of slugs, title or address.
 *
 * @internal
 *
 * @phpstan-import-type Found from Post_Finder
 */
final class Named_Posts implements Named_Records {

	private Post_Finder $finder;

	private Ancestry $ancestry;

	/** @param string $pass See Settings::$pass. */
	public function __construct( string $pass ) {
		$this->finder   = new Post_Finder( $pass );
		$this->ancestry = Ancestry::of_posts();
	}

	public function find( array $plans, string $field ): array {
		$rivals = array();
		$choose = function ( int $row, string $key, array $posts ) use ( $plans, $field, &$rivals ): array {
			$posts = array_filter( $posts, static fn( array $post ): bool => self::is_content( $post['type'] ) );
			// Two files, of events and of venues, may each have numbered their rows from 1.
			if ( 'source_id' === $key && count( array_unique( array_column( $posts, 'type' ) ) ) > 1 ) {
				$rivals[ $row ] = array_column( $posts, 'id' );
			}

			return $this->choose( Reference::cell( $plans[ $row ], $field ), $key, array_column( $posts, 'id' ) );
		};

		$readings = array_map( static fn( Plan $plan ): array => self::readings( $plan, $field ), $plans );
		$found    = array();
		foreach ( $this->finder->find_named( $readings, $choose ) as $row => $named ) {
			$plan          = $plans[ $row ];
			$found[ $row ] = $rivals[ $row ] ?? $named['ids'];
			$is_local_id   = 'ID' === $named['field'] && Reference::cell( $plan, $field ) === $named['ids'][0];
			if ( $is_local_id && Reference::has_source_ids( $plan ) ) {
				/* translators: %s: A number. */
				$message = __( 'No post has the source ID %s, so it is read as this site’s ID. If the number comes from another site, import that post first.', 'rowferry' );
				$plan->warn( 'local_id', $field, $message, $named['ids'][0] );
			}
		}

		return $found;
	}

	public function needs( Plan $plan, string $field ): array {
		$keys = array_diff_key( self::readings( $plan, $field ), array( 'ID' => true ) );
		// A new post's address and path are not known before it is written.
		if ( Reference::cell( $plan, $field ) !== ( $keys['post_name'] ?? null ) ) {
			unset( $keys['post_name'] );
		}

		return self::names( $keys );
	}

	public function provides( Plan $plan ): array {
		$keys = array_intersect_key( $plan->values, array_flip( array( 'source_id', 'post_name', 'post_title' ) ) );
		if ( ! in_array( $plan->after( 'post_status' ), array( 'draft', 'pending' ), true ) ) {
			$keys['post_name'] ??= $plan->after( 'post_title' );
		}

		return self::is_content( $plan->type ) ? self::names( array_diff( $keys, array( '' ) ) ) : array();
	}

	public function messages(): array {
		return array(
			/* translators: %s: The text of a cell. */
			'unknown'   => __( 'This site has no post with the source ID, ID, slug, title or address “%s”. Correct it, or import that post first.', 'rowferry' ),
			/* translators: %s: The text of a cell. */
			'ambiguous' => __( '“%s” could be any of several posts. Give the address or the ID of one.', 'rowferry' ),
		);
	}

	/**
	 * @param list<string> $ids The posts that have one of a cell's readings as their value of the key.
	 * @return list<string>
	 */
	private function choose( string $cell, string $key, array $ids ): array {
		if ( 'source_id' === $key || 'post_title' === $key ) {
			return $ids;
		}
		if ( Post_Url::is_of_site( $cell ) ) {
			return array_values( array_filter( $ids, static fn( string $id ): bool => Post_Url::leads_to( $cell, (int) $id ) ) );
		}

		return 'post_name' === $key ? $this->ancestry->along_path( $ids, $cell ) : $ids;
	}

	/**
	 * The keys that a row's cell may be. `About us` is no slug: as one it would hide that two posts have that title.
	 *
	 * @return array<string, string> By field.
	 */
	private static function readings( Plan $plan, string $field ): array {
		$cell = Reference::cell( $plan, $field );
		if ( Text::is_id( $cell ) ) {
			return Reference::of_number( $plan, $cell );
		}

		$keys = array_fill_keys( array( 'source_id', 'post_title' ), $cell );
		if ( Post_Url::is_of_site( $cell ) ) {
			$keys += Post_Url::keys( $cell );
		} elseif ( substr_count( $cell, '/' ) < Cell_Limits::LEVELS && Reference::is_slug( $cell ) ) {
			$keys['post_name'] = basename( $cell );
		}

		return $keys;
	}

	/**
	 * @param array<string, string> $keys By field.
	 * @return list<string> In the order in which `Post_Finder` tries them.
	 */
	private static function names( array $keys ): array {
		$names = array();
		foreach ( array_intersect( array( 'source_id', 'post_name', 'post_title' ), array_keys( $keys ) ) as $field ) {
			$names[] = Reference::name( 'any post', $field, Post_Finder::key( $field, $keys[ $field ] ) );
		}

		return $names;
	}

	/**
	 * Core keeps menu items, templates and the like as posts, often under the title of a page.
	 */
	private static function is_content( string $type ): bool {
		$object = get_post_type_object( $type );

		return null !== $object && ( $object->public || ! $object->_builtin || 'wp_block' === $type );
	}
}
