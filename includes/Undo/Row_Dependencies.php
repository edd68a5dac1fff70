<?php

declare( strict_types = 1 );

namespace Rowferry\Undo;

use Rowferry\Records\Undo_Checks\Obstacle;
use Rowferry\Records\Undo_Checks\Restore;

/**
 * Allows for what the other rows of the same undo remove.
 *
 * A page can be deleted when its children are, and a slug can be restored when a later row gives it up. At first every
 * row is assumed to be reverted. A row that has to stay may hold others back, so the check is repeated until no more stay.
 *
 * @internal
 */
final class Row_Dependencies {

	private bool $insist;

	/** @var array<Entry_Undo_Check> By record ID, the last written first. */
	private array $checks;

	/** @param array<Entry_Undo_Check> $checks By record ID, with all the rows that they depend on. */
	public function __construct( array $checks, bool $insist ) {
		uasort( $checks, static fn( Entry_Undo_Check $a, Entry_Undo_Check $b ): int => $b->position <=> $a->position );

		$this->checks = $checks;
		$this->insist = $insist;
	}

	/**
	 * Adds to each check the obstacles that the undo does not remove.
	 */
	public function settle(): void {
		do {
			$reverted = $this->count_reverted();
			$this->check_all();
		} while ( $this->count_reverted() < $reverted );
	}

	private function count_reverted(): int {
		return count( array_filter( $this->checks, fn( Entry_Undo_Check $check ): bool => $check->will_revert( $this->insist ) ) );
	}

	/**
	 * Goes through the rows in the order of the undo.
	 */
	private function check_all(): void {
		$restored = array();
		$claimed  = array();
		foreach ( $this->checks as $check ) {
			foreach ( $check->uses as $obstacle ) {
				if ( ! $this->is_removed( $obstacle, 0 ) ) {
					$check->add( $obstacle, Undo_Decision::IN_USE );
				}
			}
			$restore = $check->restore;
			if ( null === $restore ) {
				continue;
			}

			$this->check_restore( $check, $restore, $restored, $claimed );
			if ( $check->will_revert( $this->insist ) ) {
				$restored[ $check->id ] = $restore;
				$claimed               += $restore->claims;
			}
		}
	}

	/**
	 * Checks a row's earlier values against the site as it will be when the undo reaches that row.
	 *
	 * @param array<Restore>        $restored The restores that come before it, by record ID.
	 * @param array<string, string> $claimed  The unique values that those restores take.
	 */
	private function check_restore( Entry_Undo_Check $check, Restore $restore, array $restored, array $claimed ): void {
		foreach ( $restore->obstacles as $obstacle ) {
			if ( ! $this->is_removed( $obstacle, $check->position ) ) {
				$check->add( $obstacle, Undo_Decision::FAILED );
			}
		}
		foreach ( array_intersect_key( $restore->claims, $claimed ) as $reason ) {
			$check->add( Obstacle::firm( $reason ), Undo_Decision::FAILED );
		}
		if ( $restore->makes_loop( $check->id, $restored ) ) {
			$check->add( Obstacle::firm( Restore::loop_reason() ), Undo_Decision::FAILED );
		}
	}

	/** @param int $position Only rows that were written after this position count, since those are taken back first. */
	private function is_removed( Obstacle $obstacle, int $position ): bool {
		$cause = $this->checks[ $obstacle->cause ] ?? null;

		return null !== $cause && $cause->position > $position && $cause->will_revert( $this->insist ) && $cause->removes( $obstacle );
	}
}
