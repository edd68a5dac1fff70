<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Users;

use Rowferry\Api\Entry;
use Rowferry\Api\Plan;
use Rowferry\Api\Record;
use Rowferry\Records\Stores\Stores;
use Rowferry\Records\Undo_Checks\Recovery_Check;

/**
 * Tells an interrupted write of a user from an edit.
 *
 * Nothing is noted of a plain password. A new user who has logged in may have chosen another, and so counts as edited.
 *
 * @internal
 */
final class User_Recovery_Check implements Recovery_Check {

	private Stores $stores;

	public function __construct( Stores $stores ) {
		$this->stores = $stores;
	}

	public function planned_cells( Plan $plan ): array {
		$cells = $this->stores->planned_cells( $plan );
		unset( $cells[ User_Passwords::PLAIN ] );
		// A new user's slug is numbered if it is taken.
		if ( null === $plan->record && isset( $cells['user_nicename'] ) ) {
			$cells['user_nicename'] = null;
		}

		return $cells;
	}

	/**
	 * Only the fields that an import changed count for an updated user.
	 *
	 * @return array<string, string>
	 */
	public function other_values( Record $record, array $fields ): array {
		return array();
	}

	public function has_additions( Entry $entry, Record $record, ?array $fields ): bool {
		if ( Plan::CREATE !== $entry->outcome || null === $fields || ! $record instanceof User_Record ) {
			return false;
		}
		foreach ( array_diff_key( self::defaults( $record ), array_flip( $fields ) ) as $field => $defaults ) {
			if ( ! in_array( $record->value( $field ), array( '', ...$defaults ), true ) ) {
				return true;
			}
		}

		$rules  = User_Keys::rules();
		$counts = static fn( string $key ): bool => 'session_tokens' === $key
			|| ( $rules->is_listed( $key ) && $rules->is_allowed( $key ) );

		return $this->stores->has_additions( $entry, $record, $fields, $counts );
	}

	public function find_created( array $entries, array $spared ): array {
		return array_map( 'strval', array_filter( array_map( array( User_Reverter::class, 'marked' ), $entries ) ) );
	}

	/** @return array<string, list<string>> What core may put in each field of a new user that a row leaves out. */
	private static function defaults( User_Record $user ): array {
		$login = $user->columns['user_login'];
		$first = $user->value( 'first_name' );
		$last  = $user->value( 'last_name' );

		return array(
			'user_email'   => array(),
			'user_url'     => array(),
			'first_name'   => array(),
			'last_name'    => array(),
			'description'  => array(),
			'locale'       => array(),
			'nickname'     => array( $login ),
			// The order of the two names depends on the site's language.
			'display_name' => array( $login, $first, $last, "{$first} {$last}", "{$last} {$first}" ),
		);
	}
}
