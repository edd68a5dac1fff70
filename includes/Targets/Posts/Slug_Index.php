<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Posts;

use Rowferry\Database\Sql;

/**
 * Knows which slugs of posts are taken.
 *
 * Core tries -2, -3 and so on with a query each, from the start for every post, which is quadratic when many posts share a
 * title. This finds the same suffix with a few queries for a batch, and remembers where it got to.
 *
 * @internal
 */
final class Slug_Index {

	/** Below this suffix core searches by itself, since a multilingual plugin may let posts share a slug. */
	private const SHORTCUT_FROM = 10;

	/** @var array<list<array<string, string>>> The posts that have each slug that was looked up or handed out. */
	private array $holders = array();

	/** @var list<string> Slugs that have not been looked up yet. */
	private array $expected = array();

	/** @var array<string, int> The lowest suffix that may be free, by slug, type and parent. */
	private array $next = array();

	/**
	 * Whether core may refuse a slug although no post has it, because it looks like that of a feed, a date or a page of
	 * results.
	 */
	public static function is_special( string $slug ): bool {
		/** @var \WP_Rewrite $wp_rewrite */
		global $wp_rewrite;

		$number_or_page = '/^(' . preg_quote( $wp_rewrite->pagination_base, '/' ) . ')?\d+$/D';

		return in_array( $slug, array( '', 'embed', ...$wp_rewrite->feeds ), true ) || 1 === preg_match( $number_or_page, $slug );
	}

	/**
	 * Announces a slug, so that one query looks up those of a whole batch.
	 */
	public function expect( string $slug ): void {
		$this->expected[] = $slug;
	}

	/**
	 * Whether a post in the trash has a slug, which core would take from it.
	 */
	public function is_in_trash( string $slug ): bool {
		return in_array( 'trash', array_column( $this->holders( $slug ), 'post_status' ), true );
	}

	public function is_taken( string $slug, string $type, int $parent_id, int $id = 0 ): bool {
		$is_nested = is_post_type_hierarchical( $type );
		$types     = $is_nested ? array( $type, 'attachment' ) : array( $type );

		foreach ( $this->holders( $slug ) as $post ) {
			$is_beside = ! $is_nested || (int) $post['post_parent'] === $parent_id;
			if ( $is_beside && in_array( $post['post_type'], $types, true ) && (int) $post['ID'] !== $id ) {
				return true;
			}
		}

		return false;
	}

	/**
	 * Hands a new post the slug that core would.
	 *
	 * @param string $slug One that `is_special()` denies.
	 */
	public function take( string $slug, string $type, int $parent_id ): string {
		$free = self::suffixed( $slug, $this->suffix( $slug, $type, $parent_id, 0 ) );
		$this->note( $free, $type, $parent_id );

		return $free;
	}

	/**
	 * A free slug to give core, where its own search would be long; otherwise null.
	 */
	public function shortcut( string $slug, string $type, int $parent_id, int $id = 0 ): ?string {
		$suffix = '' === $slug ? 1 : $this->suffix( $slug, $type, $parent_id, $id );

		return $suffix < self::SHORTCUT_FROM ? null : self::suffixed( $slug, $suffix );
	}

	/**
	 * Notes that a post has got a slug.
	 */
	public function note( string $slug, string $type, int $parent_id ): void {
		$this->holders[ $slug ][] = array(
			'ID'          => '-1',
			'post_type'   => $type,
			'post_status' => '',
			'post_parent' => (string) $parent_id,
		);
	}

	/**
	 * The lowest suffix, from `$suffix` upwards, that makes a slug free. Each query looks further ahead than the last.
	 */
	public function free_suffix( string $slug, string $type, int $parent_id, int $id, int $suffix ): int {
		for ( ; ; ++$suffix ) {
			$candidate = self::suffixed( $slug, $suffix );
			if ( ! isset( $this->holders[ $candidate ] ) ) {
				foreach ( range( $suffix, $suffix + min( 2000, 4 * $suffix ) ) as $later ) {
					$this->expect( self::suffixed( $slug, $later ) );
				}
			}
			if ( ! $this->is_taken( $candidate, $type, $parent_id, $id ) ) {
				return $suffix;
			}
		}
	}

	/**
	 * The suffix that core would give a slug; 1 if it is free as it is.
	 */
	private function suffix( string $slug, string $type, int $parent_id, int $id ): int {
		if ( ! self::is_special( $slug ) && ! $this->is_taken( $slug, $type, $parent_id, $id ) ) {
			return 1;
		}

		$scope = "{$slug} {$type} " . ( is_post_type_hierarchical( $type ) ? $parent_id : 0 );

		$this->next[ $scope ] = $this->free_suffix( $slug, $type, $parent_id, $id, $this->next[ $scope ] ?? 2 );

		return $this->next[ $scope ];
	}

	/**
	 * A slug with a number, as in `about-2`. The number 1 is not written.
	 */
	public static function suffixed( string $slug, int $suffix ): string {
		return 1 === $suffix ? $slug : _truncate_post_slug( $slug, 199 - strlen( (string) $suffix ) ) . "-{$suffix}";
	}

	/**
	 * Looks a slug up, together with those that were announced.
	 *
	 * @return list<array<string, string>>
	 */
	private function holders( string $slug ): array {
		if ( ! isset( $this->holders[ $slug ] ) ) {
			$fresh          = array_diff_key( array_fill_keys( array( $slug, ...$this->expected ), array() ), $this->holders );
			$this->holders += $fresh;
			$this->expected = array();
			$slugs          = array_diff( array_map( 'strval', array_keys( $fresh ) ), array( '' ) );
			$query          = 'SELECT ID, post_name, post_type, post_status, post_parent FROM ' . Sql::db()->posts;
			foreach ( Sql::search( "{$query} WHERE post_name IN (%s) AND post_name <> ''", $slugs ) as $post ) {
				$this->holders[ strtolower( $post['post_name'] ) ][] = $post;
			}
		}

		return $this->holders[ $slug ];
	}
}
