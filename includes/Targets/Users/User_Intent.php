<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Users;

use Rowferry\Api\Plan;
use Rowferry\Cells\List_Cell;
use Rowferry\Records\Intent;
use Rowferry\Records\Secret;

/**
 * What the journal keeps of a user. The keys of an intent:
 *
 * - `mark`, `login`: of a new user, by which it is found when PHP died before its ID was journalled. The login alone
 *   could be that of someone who has registered since.
 * - `column:NAME`, `meta:KEY`: the raw earlier values of an update. The hash and the reset key are sealed.
 * - `grants`: the earlier roles and single capabilities, when the roles change.
 * - `joined`: the user was not on this site.
 *
 * @internal
 */
final class User_Intent {

	private const SEALED = array( 'user_pass', 'user_activation_key' );

	/** @return array<string, string> */
	public static function of( Plan $plan ): array {
		$record = $plan->record;
		if ( ! $record instanceof User_Record ) {
			return array(
				'mark'  => 'rowferry-' . bin2hex( random_bytes( 12 ) ),
				'login' => $plan->after( 'user_login' ),
			);
		}

		$fields  = array_keys( $plan->values );
		$columns = array_intersect( User_Fields::COLUMNS, $fields );
		$keys    = array_intersect( User_Fields::PROFILE, $fields );
		$intent  = array();

		if ( User_Passwords::among( $fields ) ) {
			$columns[] = 'user_pass';
		}
		if ( self::ends_reset( $plan ) ) {
			$columns[] = 'user_activation_key';
		}
		if ( isset( $plan->values['roles'] ) ) {
			$keys             = array_merge( $keys, array_slice( User_Keys::membership(), 0, $record->is_member() ? 2 : null ) );
			$intent['grants'] = List_Cell::write( array_chunk( $record->grants(), 1 ) );
			$intent          += $record->is_member() ? array() : array( 'joined' => '1' );
		}

		foreach ( $columns as $column ) {
			$value                         = $record->columns[ $column ];
			$intent[ 'column:' . $column ] = in_array( $column, self::SEALED, true ) ? Secret::seal( $value ) : $value;
		}

		return $intent + $record->meta->snapshots( $keys );
	}

	/**
	 * Whether a link to reset the password, sent before this update, has to stop working.
	 */
	public static function ends_reset( Plan $plan ): bool {
		return isset( $plan->values['user_email'] ) || User_Passwords::among( array_keys( $plan->values ) );
	}

	/**
	 * @param array<string, string> $intent From `of()`.
	 * @return array<string, string>
	 */
	public static function columns( array $intent ): array {
		$columns = Intent::part( $intent, 'column:' );
		foreach ( array_intersect_key( $columns, array_flip( self::SEALED ) ) as $column => $sealed ) {
			$columns[ $column ] = Secret::open( $sealed );
		}

		return $columns;
	}
}
