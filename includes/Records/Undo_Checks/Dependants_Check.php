<?php

declare( strict_types = 1 );

namespace Rowferry\Records\Undo_Checks;

use Rowferry\Api\Writer;

/**
 * The undo check for another plugin's target, whose writer can only report which records depend on others.
 *
 * @internal
 */
final class Dependants_Check implements Undo_Check {

	private Writer $writer;

	private function __construct( Writer $writer ) {
		$this->writer = $writer;
	}

	/**
	 * A writer's own check if it has one, and otherwise this one.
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
