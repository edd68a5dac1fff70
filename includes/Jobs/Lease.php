<?php

declare( strict_types = 1 );

namespace Rowferry\Jobs;

/**
 * A lock that its holder keeps from one request to the next.
 *
 * The row stores the time at which the lease expires, and the holder's name. The holder renews it by taking it again.
 *
 * @internal
 */
final class Lease {

	private Lock_Row $row;

	public function __construct( Lock_Row $row ) {
		$this->row = $row;
	}

	/**
	 * Names the holder; empty if there is none, or the lease has expired.
	 */
	public function holder(): string {
		return self::holder_in( $this->row->read() );
	}

	/**
	 * @param string $former A holder who may pass the lease on to this one.
	 * @return bool False when someone else holds it.
	 */
	public function take( string $holder, int $seconds, string $former = '' ): bool {
		$value = $this->row->read();
		if ( ! in_array( self::holder_in( $value ), array( '', $holder, $former ), true ) ) {
			return false;
		}

		// Two requests of one holder may renew it at the same moment.
		return $this->row->swap( $value, ( time() + $seconds ) . " {$holder}" ) || $holder === $this->holder();
	}

	public function release( string $holder ): void {
		$value = $this->row->read();
		if ( self::name_in( $value ) === $holder ) {
			$this->row->swap( $value, '' );
		}
	}

	private static function holder_in( string $value ): string {
		return (int) $value >= time() ? self::name_in( $value ) : '';
	}

	private static function name_in( string $value ): string {
		return explode( ' ', $value, 2 )[1] ?? '';
	}
}
