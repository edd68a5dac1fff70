<?php

declare( strict_types = 1 );

namespace Rowferry\Records\Undo_Checks;

use Closure;

/**
 * Passes the IDs of new terms and images to the journal.
 *
 * An intent is stored before anything is created, and so has no IDs. A writer adds them through this.
 *
 * @internal
 */
final class Side_Notes {

	private ?Closure $listener = null;

	/**
	 * Says where notes go.
	 *
	 * @param Closure(int, string, string): void $listener Gets a row, and a key and a value for its intent.
	 */
	public function send_to( Closure $listener ): void {
		$this->listener = $listener;
	}

	public function add( int $row, string $key, string $value ): void {
		if ( null !== $this->listener ) {
			( $this->listener )( $row, $key, $value );
		}
	}
}
