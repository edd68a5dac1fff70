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
 * Which users an export has.
 *
 * The filters of users, and their SQL on `u`, the users table.
 *
 * @internal
 */
final class User_Filters {

	private const NO_ROLE = 'none';

	/**
	 * Describes the filters. Someone who may only list users cannot search what the list does not show.
	 *
	 * @return list<Field>
	 */
	public static function fields(): array {
		$roles  = array( 'choices' => User_Roles::labels() + array( self::NO_ROLE => __( 'No role', 'rowferry' ) ) );
		$listed = array( new Field( 'role', __( 'Role', 'rowferry' ), Field::CHOICE, $roles ), Filters::search_field() );

		return current_user_can( 'edit_users' ) ? array( ...$listed, ...Filters::date_fields( __( 'Registered from (UTC)', 'rowferry' ) ), ...Condition::fields() ) : $listed;
	}

	public static function where( Selection $selection ): string {
		$filters = $selection->filters;
		$roles   = array_map( static fn( string $role ): string => self::NO_ROLE === $role ? 'NOT ' . self::with_roles( ...array_map( 'strval', array_keys( User_Roles::labels() ) ) ) : self::with_roles( $role ), $filters->any_of( 'role' ) );

		return Filters::all_of(
			User_Keys::of_members(),
			$selection->only_ids( 'u.ID' ),
			array() === $roles ? '' : '(' . implode( ' OR ', $roles ) . ')',
			$filters->dates( 'u.user_registered' ),
			$filters->search_in( Charset::of_columns( Sql::db()->users, 'u.user_login', 'u.user_email', 'u.display_name', 'u.user_nicename', 'u.user_url' ) ),
			( new Condition( $filters ) )->on_meta( User_Keys::rules(), 'u.ID' )
		);
	}

	private static function with_roles( string ...$roles ): string {
		$likes = array_map( static fn( string $role ): string => Sql::prepare( 'r.meta_value LIKE %s', '%"' . Sql::db()->esc_like( $role ) . '"%' ), $roles );

		return Sql::prepare( 'EXISTS (SELECT 1 FROM ' . Sql::db()->usermeta . ' r WHERE r.user_id = u.ID AND r.meta_key = %s', User_Keys::roles() ) . ' AND (' . implode( ' OR ', $likes ) . '))';
	}
}
