<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Users;

use Rowferry\Api\Plan;
use Rowferry\Records\Stores\Record_With_Stores;
use Rowferry\Records\Stores\Store_Recovery_Check;

/**
 * Tells an interrupted write of a user from an edit.
 *
 * Nothing is noted of a plain password. A new user who has logged in may have chosen another, and so counts as edited.
 * Of an updated user, only the fields that the import changed count.
 *
 * @internal
 */
final class User_Recovery_Check extends Store_Recovery_Check {

	public function planned_cells( Plan $plan ): array {
		$cells = parent::planned_cells( $plan );
		unset( $cells[ User_Passwords::PLAIN ] );
		// A new user's slug is numbered if it is taken.
		if ( null === $plan->record && isset( $cells['user_nicename'] ) ) {
			$cells['user_nicename'] = null;
		}

		return $cells;
	}

	protected function has_own_additions( Record_With_Stores $record, array $planned ): bool {
		foreach ( array_diff_key( self::defaults( $record ), array_flip( $planned ) ) as $field => $defaults ) {
			if ( ! in_array( $record->value( $field ), array( '', ...$defaults ), true ) ) {
				return true;
			}
		}

		return false;
	}

	protected function counts_as_edit( string $key ): bool {
		return 'session_tokens' === $key || ( $this->stores->keys->is_listed( $key ) && $this->stores->keys->is_allowed( $key ) );
	}

	public function find_created( array $entries, array $spared ): array {
		return array_map( 'strval', array_filter( array_map( array( User_Reverter::class, 'marked' ), $entries ) ) );
	}

	/** @return array<string, list<string>> What core may put in each field of a new user that a row leaves out. */
	private static function defaults( Record_With_Stores $user ): array {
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
