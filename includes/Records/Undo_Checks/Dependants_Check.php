<?php

declare( strict_types = 1 );

namespace Rowferry\Records\Undo_Checks;

use Rowferry\Api\Writer;

/**
 * The undo check of another plugin’s target.
 *
 * All that such a target tells is its dependants.
 *
 * @internal
 */
final class Dependants_Check implements Undo_Check {

	private Writer $writer;

	private function __construct( Writer $writer ) {
		$this->writer = $writer;
	}

	/**
	 * The best check that a writer has.
	 */
	public static function unless_own( Writer $writer ): Undo_Check {
		return $writer instanceof Checked_Writer ? $writer->undo_check() : new self( $writer );
	}

	public function uses( array $ids ): array {
		$obstacle = Obstacle::soft( __( 'Something that is staying depends on it.', 'rowferry' ) );

		$uses = array();
		foreach ( $this->writer->dependants( $ids ) as $id => $dependants ) {
			foreach ( $dependants as $dependant ) {
				$uses[ $id ][] = $obstacle->caused_by( $dependant );
			}
		}

		return $uses;
	}

	public function restores( array $entries, array $records ): array {
		return array();
	}
}
