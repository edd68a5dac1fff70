<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Users;

use Rowferry\Api\Entry;
use Rowferry\Api\Meta_Keys;
use Rowferry\Api\Refusal;
use Rowferry\Database\Sql;
use Rowferry\Records\Stores\Stores;
use Rowferry\Runtime\Text;

/**
 * Takes users back from an entry's intent and the database alone. It touches only what differs, so it is safe to repeat.
 *
 * @internal
 */
final class User_Reverter {

	/**
	 * Refuses an email that someone else has taken since it was planned or given up.
	 *
	 * @throws Refusal With the address.
	 */
	public static function check_email( int $id, string $email ): void {
		$query = 'SELECT COUNT(*) FROM ' . Sql::db()->users . ' WHERE user_email = %s AND ID <> %d';
		if ( '' !== $email && Sql::number( $query, $email, $id ) > 0 ) {
			/* translators: %s: An email address. */
			$message = __( 'Another user has the email “%s” by now. Change theirs first.', 'rowferry' );
			throw new Refusal( 'email_taken', sprintf( $message, Text::brief( $email ) ) );
		}
	}

	/**
	 * Keeps the users who are on another site of the network too.
	 *
	 * @param list<string> $ids User IDs.
	 * @return list<string>
	 */
	public static function elsewhere( array $ids ): array {
		$wpdb  = Sql::db();
		$query = "SELECT DISTINCT user_id FROM {$wpdb->usermeta} WHERE user_id IN (%d) AND meta_key LIKE %s AND meta_key <> %s";

		return is_multisite() ? Sql::column( $query, $ids, $wpdb->base_prefix . '%capabilities', User_Keys::roles() ) : array();
	}

	/**
	 * The user that an unfinished row has made, or 0.
	 */
	public static function marked( Entry $entry ): int {
		$wpdb = Sql::db();
		// The login only makes the query fast, and is blank once the user's personal data has been erased.
		$login = '' === $entry->intent['login'] ? 'u.user_login <> %s' : 'u.user_login = %s';

		return Sql::number(
			"SELECT u.ID FROM {$wpdb->users} u LEFT JOIN {$wpdb->usermeta} m ON m.user_id = u.ID AND m.meta_key = %s
			WHERE {$login} AND (u.user_activation_key = %s OR m.meta_value = %s)",
			User_Keys::MARK,
			$entry->intent['login'],
			$entry->intent['mark'],
			$entry->intent['mark']
		);
	}

	/**
	 * Deletes a new user, but never their work: when an undo insists, that goes to whoever undoes, and someone who has
	 * joined another site only leaves this one.
	 *
	 * @throws Refusal For a super admin, whom core does not delete.
	 */
	public static function delete( int $id ): void {
		clean_user_cache( $id );
		if ( false === get_userdata( $id ) ) {
			return;
		}
		if ( is_multisite() && is_super_admin( $id ) ) {
			throw new Refusal( 'not_deleted', __( 'This user is a super admin by now, and has to lose that right first.', 'rowferry' ) );
		}

		require_once ABSPATH . 'wp-admin/includes/user.php';
		wp_delete_user( $id, get_current_user_id() );
		if ( is_multisite() && array() === self::elsewhere( array( (string) $id ) ) ) {
			require_once ABSPATH . 'wp-admin/includes/ms.php';
			wpmu_delete_user( $id );
		}
	}

	/** @param array<string, string> $intent From the journal. */
	public static function restore( Stores $stores, int $id, array $intent ): void {
		$record = ( new User_Reader( $stores ) )->read( array( (string) $id ), array() )[ $id ] ?? null;
		if ( null === $record ) {
			return;
		}
		clean_user_cache( $id );

		$columns = array_diff_assoc( User_Intent::columns( $intent ), $record->columns );
		self::check_email( $id, $columns['user_email'] ?? '' );
		$differs = static function ( string $key ) use ( $intent, $record ): bool {
			$earlier = $intent[ Meta_Keys::PREFIX . $key ] ?? null;

			return null !== $earlier && $earlier !== $record->meta->snapshot( $key );
		};

		// Through core first, so that plugins hear of the roles. The meta then makes them exact.
		if ( isset( $intent['joined'] ) && $record->is_member() ) {
			remove_user_from_blog( $id, get_current_blog_id() );
		} elseif ( isset( $intent['grants'] ) && $differs( User_Keys::roles() ) ) {
			$roles = array_filter( User_Roles::of( $intent['grants'] ), array( wp_roles(), 'is_role' ) );
			User_Roles::set( $id, implode( '|', $roles ), false );
		}
		$stores->restore( $id, $intent );
		if ( array() !== $columns || array() !== array_filter( User_Fields::PROFILE, $differs ) ) {
			( new User_Save() )->update( $id, $columns );
		}
		clean_user_cache( $id );
	}
}
