<?php

declare( strict_types = 1 );

namespace Rowferry\Admin;

use DateTimeImmutable;
use Rowferry\Records\References\User_Lookup;
use Rowferry\Runtime\Text;
use Rowferry\Targets\Posts\Post_Fields;
use Rowferry\Targets\Posts\Post_Filters;
use WP_Screen;
use WP_Term;

/**
 * Translates the address of one of WordPress's lists, such as `edit.php?post_status=draft`, into an export's selection.
 *
 * @internal
 */
final class List_Selection {

	/**
	 * The target and type of a screen that lists records; null for any other.
	 *
	 * @return array{target: string, type: string}|null
	 */
	public static function kind( WP_Screen $screen ): ?array {
		$kinds = array(
			'edit'          => array( 'posts', $screen->post_type ),
			'users'         => array( 'users', 'user' ),
			'edit-comments' => array( 'comments', 'comment' ),
		);
		if ( ! isset( $kinds[ $screen->base ] ) ) {
			return null;
		}
		list( $target, $type ) = $kinds[ $screen->base ];

		return compact( 'target', 'type' );
	}

	/**
	 * The filters that core has on a list. Those of other plugins cannot be known.
	 *
	 * @param array<string, string> $query The address's parameters.
	 * @return array<string, string>
	 */
	public static function filters( string $target, string $type, array $query ): array {
		// Core's drop-down lists send one of these values for “any”.
		$chosen = array_diff( $query, array( 'all', '0', '-1' ) );
		$get    = static fn( string $name ): string => $chosen[ $name ] ?? '';

		if ( 'posts' === $target ) {
			$filters = array(
				'status' => $get( 'post_status' ),
				'author' => self::user( $get( 'author' ) ),
			) + self::month( $get( 'm' ) ) + self::terms( $type, $get );
		} elseif ( 'users' === $target ) {
			$filters = array( 'role' => $get( 'role' ) );
		} else {
			$status  = $get( 'comment_status' );
			$filters = array(
				'status'       => 'mine' === $status ? '' : str_replace( 'moderated', 'pending', $status ),
				'author'       => self::user( 'mine' === $status ? (string) get_current_user_id() : $get( 'user_id' ) ),
				'post'         => $get( 'p' ),
				'comment_type' => 'pings' === $get( 'comment_type' ) ? 'pingback,trackback' : $get( 'comment_type' ),
			);
		}
		$filters['search'] = $query['s'] ?? '';

		return array_diff( $filters, array( '' ) );
	}

	private static function user( string $id ): string {
		$user = Text::is_id( $id ) ? get_userdata( (int) $id ) : false;

		return false === $user ? $id : User_Lookup::cell( $user );
	}

	/**
	 * The first and last day of a month such as `202403`.
	 *
	 * @return array<string, string>
	 */
	private static function month( string $digits ): array {
		$first = 1 === preg_match( '/^\d{6}$/D', $digits ) ? DateTimeImmutable::createFromFormat( '!Ym', $digits ) : false;

		return false === $first ? array() : array(
			'from' => $first->format( 'Y-m-d' ),
			'to'   => $first->format( 'Y-m-t' ),
		);
	}

	/**
	 * A list names a term in one of three ways: `taxonomy=genre&term=jazz`, `genre=jazz`, or for a category `cat=7`.
	 *
	 * @param callable(string): string $get Reads a parameter.
	 * @return array<string, string>
	 */
	private static function terms( string $type, callable $get ): array {
		$filters = array();
		foreach ( get_object_taxonomies( $type, 'objects' ) as $taxonomy ) {
			$name = $taxonomy->name;
			if ( 'post_format' === $name ) {
				continue;
			}
			$slug  = $get( 'taxonomy' ) === $name ? $get( 'term' ) : $get( (string) $taxonomy->query_var );
			$by_id = 'category' === $name && '' !== $get( 'cat' );
			$term  = $by_id ? get_term( (int) $get( 'cat' ), $name ) : get_term_by( 'slug', $slug, $name );
			$value = $term instanceof WP_Term ? Post_Filters::term_value( $name, $term->term_id ) : $slug;

			$filters[ Post_Fields::TAX_PREFIX . $name ] = $value;
		}

		return $filters;
	}
}
