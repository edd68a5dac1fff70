<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Users;

use Rowferry\Api\Condition;
use Rowferry\Api\Field;
use Rowferry\Api\Filters;
use Rowferry\Api\Selection;
use Rowferry\Database\Charset;
use Rowferry\Database\Sql;

/**
 * The filters for an export of users, and their SQL on `u`, the users table.
 *
 * @internal
 */
final class User_Filters {

	private const NO_ROLE = 'none';

	private const SEARCHED = array( 'u.user_login', 'u.user_email', 'u.display_name', 'u.user_nicename', 'u.user_url' );

	/**
	 * Someone who may only list users gets no filter on what the list of users does not show.
	 *
	 * @return list<Field>
	 */
	public static function fields(): array {
		$roles  = array( 'choices' => User_Roles::labels() + array( self::NO_ROLE => __( 'No role', 'rowferry' ) ) );
		$listed = array( new Field( 'role', __( 'Role', 'rowferry' ), Field::CHOICE, $roles ), Filters::search_field() );
		if ( ! current_user_can( 'edit_users' ) ) {
			return $listed;
		}

		return array( ...$listed, ...Filters::date_fields( __( 'Registered from (UTC)', 'rowferry' ) ), ...Condition::fields() );
	}

	public static function where( Selection $selection ): string {
		$filters = $selection->filters;
		$roles   = array_map( array( self::class, 'with_role' ), $filters->any_of( 'role' ) );

		return Filters::all_of(
			User_Keys::of_members(),
			$selection->only_ids( 'u.ID' ),
			array() === $roles ? '' : '(' . implode( ' OR ', $roles ) . ')',
			$filters->dates( 'u.user_registered' ),
			$filters->search_in( Charset::of_columns( Sql::db()->users, ...self::SEARCHED ) ),
			( new Condition( $filters ) )->on_meta( User_Keys::rules(), 'u.ID' )
		);
	}

	private static function with_role( string $role ): string {
		if ( self::NO_ROLE === $role ) {
			return 'NOT ' . self::with_any_role( ...array_map( 'strval', array_keys( User_Roles::labels() ) ) );
		}

		return self::with_any_role( $role );
	}

	private static function with_any_role( string ...$roles ): string {
		$wpdb   = Sql::db();
		$like   = static fn( string $role ): string => Sql::prepare( 'r.meta_value LIKE %s', '%"' . $wpdb->esc_like( $role ) . '"%' );
		$select = Sql::prepare( "SELECT 1 FROM {$wpdb->usermeta} r WHERE r.user_id = u.ID AND r.meta_key = %s", User_Keys::roles() );

		return "EXISTS ({$select} AND (" . implode( ' OR ', array_map( $like, $roles ) ) . '))';
	}
}
