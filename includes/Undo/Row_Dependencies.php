<?php

declare( strict_types = 1 );

namespace Rowferry\Undo;

use Rowferry\Records\Undo_Checks\Obstacle;
use Rowferry\Records\Undo_Checks\Restore;

/**
 * Lets the rows of one undo clear the way for each other.
 *
 * A page can be deleted when its children are, and a slug restored when a later row gives it up. Every row is first
 * taken to go. Each that cannot may hold others back, so the rows are gone through until no more stay.
 *
 * @internal
 */
final class Row_Dependencies {

	private bool $insist;

	/**
	 * The last written first, by record ID.
	 *
	 * @var array<Entry_Undo_Check>
	 */
	private array $outlooks;

	/**
	 * Prepares.
	 *
	 * @param array<Entry_Undo_Check> $outlooks By record ID, with all that they depend on.
	 */
	public function __construct( array $outlooks, bool $insist ) {
		uasort( $outlooks, static fn( Entry_Undo_Check $a, Entry_Undo_Check $b ): int => $b->position <=> $a->position );

		$this->outlooks = $outlooks;
		$this->insist   = $insist;
	}

	/**
	 * Gives each outlook the obstacles that stand.
	 */
	public function settle(): void {
		do {
			$going = $this->count_going();
			$this->pass();
		} while ( $this->count_going() < $going );
	}

	private function count_going(): int {
		return count( array_filter( $this->outlooks, fn( Entry_Undo_Check $outlook ): bool => $outlook->goes( $this->insist ) ) );
	}

	/**
	 * Goes through the rows in the order of the undo.
	 */
	private function pass(): void {
		$restored = array();
		$claimed  = array();
		foreach ( $this->outlooks as $outlook ) {
			foreach ( $outlook->uses as $obstacle ) {
				if ( ! $this->is_removed( $obstacle, 0 ) ) {
					$outlook->add( $obstacle, Undo_Decision::IN_USE );
				}
			}
			$restore = $outlook->restore;
			if ( null === $restore ) {
				continue;
			}

			$this->check_restore( $outlook, $restore, $restored, $claimed );
			if ( $outlook->goes( $this->insist ) ) {
				$restored[ $outlook->id ] = $restore;
				$claimed                 += $restore->claims;
			}
		}
	}

	/**
	 * Checks earlier values against the site as it will be when their turn comes.
	 *
	 * @param array<Restore>        $restored The restores before it, by record ID.
	 * @param array<string, string> $claimed  The unique values that those take.
	 */
	private function check_restore( Entry_Undo_Check $outlook, Restore $restore, array $restored, array $claimed ): void {
		foreach ( $restore->obstacles as $obstacle ) {
			if ( ! $this->is_removed( $obstacle, $outlook->position ) ) {
				$outlook->add( $obstacle, Undo_Decision::FAILED );
			}
		}
		foreach ( array_intersect_key( $restore->claims, $claimed ) as $reason ) {
			$outlook->add( Obstacle::firm( $reason ), Undo_Decision::FAILED );
		}
		if ( $restore->makes_loop( $outlook->id, $restored ) ) {
			$outlook->add( Obstacle::firm( Restore::loop_reason() ), Undo_Decision::FAILED );
		}
	}

	/**
	 * Whether the undo removes an obstacle.
	 *
	 * @param int $position Only rows that were written after this position count, since those are taken back first.
	 */
	private function is_removed( Obstacle $obstacle, int $position ): bool {
		$cause = $this->outlooks[ $obstacle->cause ] ?? null;

		return null !== $cause && $cause->position > $position && $cause->goes( $this->insist ) && $cause->removes( $obstacle );
	}
}
