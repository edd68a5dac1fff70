<?php

declare( strict_types = 1 );

namespace Rowferry\Records\References;

use Rowferry\Api\Plan;
use Rowferry\Database\Sql;
use Rowferry\Records\Keys\Key_Form;
use Rowferry\Records\Keys\Spellings;
use Rowferry\Records\Source_Ids;
use Rowferry\Runtime\Text;
use WP_User;

/**
 * Finds the user that a cell names: by ID, email or login, tried in that order. In a row with a source ID, a number is
 * tried as a user's source ID first. An export writes the login, which means something on another site too.
 *
 * @internal
 */
final class User_Lookup {

	/** @var array<WP_User|null> By cell. */
	private array $found = array();

	/** @var array<string> User IDs by source ID. */
	private array $imported = array();

	/**
	 * @param array<string> $ids User IDs.
	 * @return array<string> By user ID.
	 */
	public static function cells( array $ids ): array {
		$cells = array();
		$query = 'SELECT ID, user_login, user_email FROM ' . Sql::db()->users . ' WHERE ID IN (%d)';
		foreach ( Sql::rows( $query, array_unique( $ids ) ) as $user ) {
			$cells[ $user['ID'] ] = self::spell( $user['ID'], $user['user_login'], $user['user_email'] );
		}

		return $cells;
	}

	public static function cell( WP_User $user ): string {
		return self::spell( (string) $user->ID, $user->user_login, $user->user_email );
	}

	/**
	 * Looks up which users have the numbers in a column as their source IDs.
	 *
	 * @param list<Plan> $plans The batch.
	 */
	public function load( array $plans, string $field ): void {
		$plans = array_filter( $plans, static fn( Plan $plan ): bool => isset( $plan->values[ $field ] ) && ! isset( $plan->cells['ID'] ) );

		$this->load_numbers( array_map( static fn( Plan $plan ): string => Reference::cell( $plan, $field ), $plans ) );
	}

	/**
	 * @param array<string> $cells Those that are no number are passed over.
	 * @return list<int> The users who have one of the numbers as their source ID.
	 */
	public function load_numbers( array $cells ): array {
		$numbers    = array_unique( array_filter( $cells, array( Text::class, 'is_id' ) ) );
		$source_ids = ( new Source_Ids( 'user' ) )->find( Spellings::of_source_ids( $numbers ) );

		// Of several users with one source ID the newest wins, as it does among parents.
		ksort( $source_ids );
		foreach ( $source_ids as $id => $source_id ) {
			$this->imported[ Key_Form::exact( $source_id ) ] = (string) $id;
		}

		return array_map( 'intval', array_keys( $source_ids ) );
	}

	/**
	 * The user that a row's cell names, with a warning where its number may have meant someone else.
	 */
	public function of_row( Plan $plan, string $field ): ?WP_User {
		$cell     = Reference::cell( $plan, $field );
		$imported = isset( $plan->cells['ID'] ) ? null : $this->by_source_id( $cell );
		if ( null !== $imported && Reference::has_source_ids( $plan ) ) {
			return $imported;
		}

		$user = $this->find( $cell );
		if ( null === $user ) {
			return $imported;
		}
		$is_in_doubt = Reference::has_source_ids( $plan ) || ( null !== $imported && $imported->ID !== $user->ID );
		if ( $is_in_doubt && (string) $user->ID === $cell && self::cell( $user ) !== $plan->before( $field ) ) {
			Reference::warn_of_local_id( $plan, $field, $user->user_login );
		}

		return $user;
	}

	/**
	 * The user whose source ID is a number that `load()` has looked up.
	 */
	public function by_source_id( string $number ): ?WP_User {
		return isset( $this->imported[ $number ] ) ? $this->find( $this->imported[ $number ] ) : null;
	}

	/**
	 * Finds a user of this site.
	 */
	public function find( string $cell ): ?WP_User {
		$cell = Key_Form::trim( $cell );
		if ( ! array_key_exists( $cell, $this->found ) ) {
			$user = Text::is_id( $cell ) ? get_user_by( 'id', $cell ) : false;
			if ( false === $user && false !== strpos( $cell, '@' ) && Sql::can_hold( Sql::db()->users, 'user_email', $cell ) ) {
				$user = get_user_by( 'email', $cell );
			}
			if ( false === $user && Sql::can_hold( Sql::db()->users, 'user_login', sanitize_user( $cell ) ) ) {
				$user = get_user_by( 'login', $cell );
			}

			$is_on_site           = false !== $user && ( is_user_member_of_blog( $user->ID ) || is_super_admin( $user->ID ) );
			$this->found[ $cell ] = $is_on_site ? $user : null;
		}

		return $this->found[ $cell ];
	}

	/**
	 * A user's cell is the login, unless that could be read as another user's ID or email.
	 */
	private static function spell( string $id, string $login, string $email ): string {
		if ( ! Text::is_id( $login ) && false === strpos( $login, '@' ) ) {
			return $login;
		}

		return '' === $email ? $id : $email;
	}
}
