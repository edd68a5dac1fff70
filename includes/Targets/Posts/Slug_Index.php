<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Posts;

use Rowferry\Database\Sql;

/**
 * Which slugs are taken.
 *
 * Core tries -2, -3 and so on with a query each, from the start for every post, which is quadratic when many share
 * a title. This finds the same suffix with a few queries for a batch, and remembers where it got to.
 *
 * @internal
 */
final class Slug_Index {

	/** Below this suffix core is left to itself, since a plugin for languages may let posts share a slug. */
	private const CROWD = 10;

	/**
	 * The posts that have each slug that was looked up or handed out.
	 *
	 * @var array<list<array<string, string>>>
	 */
	private array $holders = array();

	/**
	 * Slugs that have not been looked up yet.
	 *
	 * @var list<string>
	 */
	private array $expected = array();

	/**
	 * The lowest suffix that may be free, by slug, type and parent.
	 *
	 * @var array<string, int>
	 */
	private array $next = array();

	/**
	 * Whether core may refuse a slug that no post has, as that of a feed, a date or a page of results.
	 */
	public static function is_special( string $slug ): bool {
		/**
		 * WordPress's rules.
		 *
		 * @var \WP_Rewrite $wp_rewrite
		 */
		global $wp_rewrite;

		return in_array( $slug, array( '', 'embed', ...$wp_rewrite->feeds ), true ) || 1 === preg_match( '/^(' . preg_quote( $wp_rewrite->pagination_base, '/' ) . ')?\d+$/D', $slug );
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
		$nested = is_post_type_hierarchical( $type );

		foreach ( $this->holders( $slug ) as $post ) {
			$rival = $nested ? in_array( $post['post_type'], array( $type, 'attachment' ), true ) && (int) $post['post_parent'] === $parent_id : $post['post_type'] === $type;
			if ( $rival && (int) $post['ID'] !== $id ) {
				return true;
			}
		}

		return false;
	}

	/**
	 * Hands a new post the slug that core would.
	 *
	 * @param string $slug Not a special one.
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

		return $suffix < self::CROWD ? null : self::suffixed( $slug, $suffix );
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
	 * The lowest suffix, from one upwards, with which no post has a slug.
	 */
	public function free_suffix( string $slug, string $type, int $parent_id, int $id, int $suffix ): int {
		for ( ; ; ++$suffix ) {
			$candidate = self::suffixed( $slug, $suffix );
			if ( ! isset( $this->holders[ $candidate ] ) ) {
				array_push( $this->expected, ...array_map( static fn( int $later ): string => self::suffixed( $slug, $later ), range( $suffix, $suffix + min( 2000, 4 * $suffix ) ) ) );
			}
			if ( ! $this->is_taken( $candidate, $type, $parent_id, $id ) ) {
				return $suffix;
			}
		}
	}

	/**
	 * Counts from 1, which stands for the slug as it is.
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
	 * A slug with a number, of which 1 is not written.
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
			foreach ( Sql::search( 'SELECT ID, post_name, post_type, post_status, post_parent FROM ' . Sql::db()->posts . " WHERE post_name IN (%s) AND post_name <> ''", $slugs ) as $post ) {
				$this->holders[ strtolower( $post['post_name'] ) ][] = $post;
			}
		}

		return $this->holders[ $slug ];
	}
}
