<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Users;

use Rowferry\Api\Reader;
use Rowferry\Api\Refusal;
use Rowferry\Cells\Value_Check;
use Rowferry\Database\Sql;
use Rowferry\Records\Authors\Author_Accounts;
use Rowferry\Records\Authors\Author_Name;
use Rowferry\Records\Job_Records;
use Rowferry\Records\Keys\Key_Form;
use Rowferry\Records\Undo_Checks\Side_Notes;
use Rowferry\Runtime\Text;

/**
 * Creates the users that an import of posts names as authors, by the rules that an import of users follows.
 *
 * @internal
 */
final class New_Authors implements Author_Accounts {

	/** The roles that the editor offers as authors, the lowest first. A site may have removed one. */
	private const ROLES = array( 'contributor', 'author' );

	private const NAME_LENGTH = 250;

	private const EMAIL_LENGTH = 100;

	private Users $users;

	public function __construct( Users $users ) {
		$this->users = $users;
	}

	public function role_label(): ?string {
		$role       = self::role();
		$may_create = current_user_can( 'create_users' ) && current_user_can( 'promote_users' );

		return null !== $role && $may_create && User_Permissions::may_grant( $role ) ? User_Roles::labels()[ $role ] : null;
	}

	public function refusal( string $name ): ?string {
		$is_email = (bool) is_email( $name );
		$field    = $is_email ? 'user_email' : 'display_name';
		$stored   = User_Texts::stored( $field, $name );
		$limit    = $is_email ? self::EMAIL_LENGTH : self::NAME_LENGTH;

		if ( 0 === preg_match( '/\p{L}/u', $name ) ) {
			return __( 'A user can be created only from a name or an email, not from a number.', 'rowferry' );
		}
		// A display name is public, and an address with a typing error is still personal.
		if ( ! $is_email && 1 === preg_match( '/\S@\S/', $name ) ) {
			return __( 'No user can be created from it, because it is not an email address that WordPress accepts.', 'rowferry' );
		}
		// The same file has to find the user again by this text.
		if ( Key_Form::name( $stored ) !== Key_Form::name( $name ) || mb_strlen( $stored, 'UTF-8' ) > $limit ) {
			return __( 'No user can be created from it, because it is too long, or has markup that WordPress would remove.', 'rowferry' );
		}
		$unstorable = Value_Check::of_charset( $field, $stored, Sql::db()->users, $field );
		if ( null !== $unstorable ) {
			return $unstorable->message;
		}

		return is_multisite() ? self::refusal_of_network( $name, $is_email ) : null;
	}

	public function create( string $name, string $mark, array $others, Side_Notes $notes, int $row ): int {
		$values = array(
			'user_login' => self::free_login( $name, $others ),
			'roles'      => (string) self::role(),
		);
		if ( is_email( $name ) ) {
			User_Reverter::check_email( 0, $name );
			$values['user_email'] = $name;
		} else {
			$values['display_name'] = User_Texts::stored( 'display_name', $name );
			$values['nickname']     = $values['display_name'];
		}

		$id = ( new User_Save() )->insert( $values, $mark );
		if ( is_multisite() ) {
			do_action( 'wpmu_new_user', $id ); // phpcs:ignore WordPress.NamingConventions.PrefixAllGlobals.NonPrefixedHooknameFound -- Core's hook.
			User_Roles::set( $id, $values['roles'], true );
		}
		$notes->add( $row, self::NOTE . $id, self::fingerprint( $this->users->reader(), $id ) );
		delete_user_meta( $id, User_Keys::MARK );

		return $id;
	}

	public function assess( array $entries, ?Job_Records $job_records ): array {
		return Side_Users::assess( $entries, $job_records, $this->users );
	}

	public function delete( int $id ): bool {
		User_Reverter::delete( $id );

		return ! is_user_member_of_blog( $id );
	}

	private static function role(): ?string {
		return array_values( array_filter( self::ROLES, array( wp_roles(), 'is_role' ) ) )[0] ?? null;
	}

	private static function refusal_of_network( string $name, bool $is_email ): ?string {
		$is_searchable = $is_email || Sql::can_hold( Sql::db()->users, 'user_login', sanitize_user( $name ) );
		if ( $is_searchable && false !== get_user_by( $is_email ? 'email' : 'login', $name ) ) {
			return __( 'The network has such an account, which you can add to this site under Users.', 'rowferry' );
		}
		if ( ! $is_email ) {
			return null;
		}
		$errors = User_Network::load()->errors( Author_Name::login( $name ), $name );

		return $errors->get_error_messages( 'user_email' )[0] ?? null;
	}

	/** @param array<string> $others The names of other new authors. */
	private static function free_login( string $name, array $others ): string {
		$login = Author_Name::login( $name );
		$taken = array_merge( User_Logins::reserved(), is_multisite() ? User_Network::load()->reserved_logins() : array() );
		foreach ( $others as $other ) {
			$taken[] = strtolower( sanitize_user( $other ) );
		}
		// A cell is tried as a login first, so this one would take the posts of the user who is displayed under it.
		$query = 'SELECT COUNT(*) FROM ' . Sql::db()->users . ' WHERE display_name = %s';
		if ( Text::comparable( $name ) !== $login && Sql::number( $query, $login ) > 0 ) {
			$taken[] = $login;
		}

		return User_Numbers::free( 'user_login', array( $login ), $taken )[0];
	}

	/** @throws Refusal When a plugin has deleted the user already. */
	private static function fingerprint( Reader $reader, int $id ): string {
		$user = $reader->read( array( (string) $id ), null )[ $id ] ?? null;
		if ( null === $user ) {
			throw new Refusal( 'not_saved', __( 'The database did not store this user.', 'rowferry' ) );
		}

		return $user->fingerprint( null );
	}
}
