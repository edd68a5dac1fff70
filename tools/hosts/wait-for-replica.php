<?php
/**
 * Lets a test's preparations reach the replica before the test goes on.
 */

declare( strict_types=1 );

namespace Rowferry\Tools;

// phpcs:disable WordPress.DB -- The point is to ask each server itself.

function wait_for_replica( string $primary_port, string $replica_port ): void {
	$primary  = new \mysqli( '127.0.0.1', 'root', '', '', (int) $primary_port );
	$replica  = new \mysqli( '127.0.0.1', 'root', '', '', (int) $replica_port );
	$position = $primary->query( 'SELECT @@gtid_binlog_pos' )->fetch_row()[0];

	if ( '0' !== $replica->query( "SELECT MASTER_GTID_WAIT('{$position}', 60)" )->fetch_row()[0] ) {
		throw new \RuntimeException( 'The replica has stopped: ' . $replica->query( 'SHOW SLAVE STATUS' )->fetch_assoc()['Last_Error'] );
	}
}
