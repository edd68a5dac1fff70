<?php

declare( strict_types = 1 );

namespace Rowferry\Records\Undo_Checks;

use Rowferry\Records\References\Ancestry;

/**
 * Whether one record can get its earlier values back, as the site is now. The undo then allows for what it takes back in
 * other rows.
 *
 * @internal
 */
final class Restore {

	/** @var list<Obstacle> What stands in the way. */
	public array $obstacles = array();

	/**
	 * The unique values that the record would get, each with the reason to give if another row gets it first.
	 *
	 * @var array<string, string>
	 */
	public array $claims = array();

	/** The parent that the record would get back, `0` for none; null when it keeps its parent. */
	public ?string $parent = null;

	/** Knows the ancestors of that parent. */
	public ?Ancestry $tree = null;

	/**
	 * Notes a value that must be unique, such as a slug, and the records that have it now.
	 *
	 * @param string        $value   In a form that is equal for values that clash.
	 * @param array<string> $holders Their IDs.
	 * @param string        ...$fields The fields that make up the value.
	 */
	public function needs_free( string $value, array $holders, string $reason, string ...$fields ): void {
		$this->claims[ "={$value}" ] = $reason;
		foreach ( $holders as $holder ) {
			$this->obstacles[] = Obstacle::firm( $reason )->caused_by( $holder, ...$fields );
		}
	}

	public function refuse( string $reason ): void {
		$this->obstacles[] = Obstacle::firm( $reason );
	}

	/** @param array<self> $earlier The restores that come before this one, by record ID. */
	public function makes_loop( string $id, array $earlier = array() ): bool {
		$tree    = $this->tree;
		$above   = $this->parent ?? '0';
		$visited = array();
		// Each ancestor is visited once, so that a loop further up cannot make this endless.
		while ( null !== $tree && '0' !== $above && $id !== $above && ! isset( $visited[ $above ] ) ) {
			$visited[ $above ] = true;
			$tree->load( array( $above ) );
			$above = $earlier[ $above ]->parent ?? $tree->parent_of( $above );
		}

		return $id === $above;
	}

	public static function loop_reason(): string {
		return __( 'Its earlier parent is below it by now, so each would be above the other.', 'rowferry' );
	}
}
