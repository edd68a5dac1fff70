<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Users;

use Rowferry\Api\Field;
use Rowferry\Api\Fields;
use Rowferry\Api\Reader;
use Rowferry\Api\Resolver;
use Rowferry\Api\Settings;
use Rowferry\Api\Target;
use Rowferry\Api\Writer;
use Rowferry\Records\Meta\Meta_Resolver;
use Rowferry\Records\Stores\Stores;
use Rowferry\Summary\Has_Consequences;

/**
 * The target for user accounts.
 *
 * @internal
 */
final class Users implements Target, Has_Consequences {

	public const TYPE = 'user';

	public const NEW_ROLE = 'new_role';

	public const UPDATE_PASSWORDS = 'update_passwords';

	public const SEND_LINK = 'send_password_link';

	public function name(): string {
		return 'users';
	}

	public function label(): string {
		return __( 'Users', 'rowferry' );
	}

	public function types( string $purpose ): array {
		$needs = 'export' === $purpose ? array( 'list_users' ) : array( 'create_users', 'edit_users', 'promote_users' );

		return array() === array_filter( $needs, 'current_user_can' ) ? array() : array( self::TYPE => $this->label() );
	}

	public function fields( string $type ): Fields {
		return self::stores()->fields();
	}

	public function options(): array {
		$protected = Meta_Resolver::options();
		foreach ( $protected as $option ) {
			$option->help = __( 'Their names start with an underscore or speak of a password, token or secret, or a plugin protects them. Plugins keep their own data in them, and may not expect changes.', 'rowferry' );
		}
		$roles = User_Roles::labels();

		return array(
			new Field(
				self::NEW_ROLE,
				__( 'Role of new users', 'rowferry' ),
				Field::CHOICE,
				array(
					'choices' => array_intersect_key( $roles, array( User_Roles::usual() => true ) ) + $roles,
					'help'    => __( 'For rows that give none.', 'rowferry' ),
					'fills'   => 'roles',
				)
			),
			new Field(
				self::SEND_LINK,
				__( 'Send new users a link to set their password', 'rowferry' ),
				Field::BOOLEAN,
				array( 'help' => __( 'No other mail is sent. An undo cannot take mail back.', 'rowferry' ) )
			),
			new Field(
				self::UPDATE_PASSWORDS,
				__( 'Replace the passwords of existing users', 'rowferry' ),
				Field::BOOLEAN,
				array(
					'needs' => User_Passwords::HASH,
					'help'  => __( 'This logs them out everywhere.', 'rowferry' ),
				)
			),
			...$protected,
		);
	}

	public function list_url( string $type ): string {
		return current_user_can( 'list_users' ) ? admin_url( 'users.php' ) : '';
	}

	public function reader(): Reader {
		return new User_Reader( self::stores() );
	}

	public function resolver( Settings $settings ): Resolver {
		return new User_Resolver( $settings, self::stores( $settings ) );
	}

	public function consequences( Settings $settings ): array {
		return array( new User_Consequences( '1' === $settings->option( self::SEND_LINK ) ) );
	}

	public function is_clearable( string $field, string $value ): bool {
		if ( 'roles' === $field ) {
			return array() !== User_Roles::of( $value );
		}

		$kept = array( 'user_login', 'user_nicename', 'user_registered', User_Passwords::HASH, User_Passwords::PLAIN );

		return ! in_array( $field, $kept, true );
	}

	public function writer( Settings $settings ): Writer {
		return new User_Writer( self::stores( $settings ), '1' === $settings->option( self::SEND_LINK ) );
	}

	private static function stores( ?Settings $settings = null ): Stores {
		$meta_keys = array_merge( User_Fields::PROFILE, User_Keys::membership() );

		return new Stores( User_Keys::rules(), $settings, array( User_Fields::class, 'all' ), $meta_keys );
	}
}
