<?php

declare( strict_types = 1 );

namespace Rowferry\Records\Undo_Checks;

use Closure;

/**
 * Passes the IDs of new terms and images to the journal. A row's intent is stored before anything is created, so a writer
 * adds the IDs to it afterwards, through this class.
 *
 * @internal
 */
final class Side_Notes {

	private ?Closure $listener = null;

	/** @param Closure(int, string, string): void $listener Gets a row's number, and a key and a value to add to its intent. */
	public function send_to( Closure $listener ): void {
		$this->listener = $listener;
	}

	public function add( int $row, string $key, string $value ): void {
		if ( null !== $this->listener ) {
			( $this->listener )( $row, $key, $value );
		}
	}
}
