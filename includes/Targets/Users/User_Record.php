<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Users;

use Rowferry\Api\Meta_Keys;
use Rowferry\Cells\Meta_Cell;
use Rowferry\Records\Person_Name;
use Rowferry\Records\Source_Ids;
use Rowferry\Records\Stores\Record_With_Stores;

/**
 * A user's raw rows, and the cells that they make.
 *
 * @internal
 */
final class User_Record extends Record_With_Stores {

	/** What the Users screen shows to someone who may only give roles, such as the administrator of a network's site. */
	private const LISTED = array(
		'ID',
		'user_login',
		'user_email',
		'first_name',
		'last_name',
		'display_name',
		'user_nicename',
		'roles',
		Source_Ids::FIELD,
	);

	/**
	 * Whether the user was read for named fields, each of which is checked when it is shown or changed. Otherwise the caller
	 * takes `is_editable()` as permission to change anything, and the right to give roles is not enough.
	 */
	public bool $by_field = false;

	private ?bool $may_edit = null;

	public function type(): string {
		return Users::TYPE;
	}

	public function label(): string {
		return $this->columns['user_login'];
	}

	/** Blank where the current user may not see it. */
	public function value( string $field ): string {
		if ( User_Passwords::HASH === $field && ! current_user_can( 'manage_options' ) ) {
			return '';
		}
		$is_visible = in_array( $field, self::LISTED, true ) || $this->may_edit_account();

		return $is_visible ? Person_Name::cell( $field, parent::value( $field ) ) : '';
	}

	public function is_editable(): bool {
		if ( ! $this->is_member() ) {
			return false;
		}

		return $this->may_edit_account()
			|| ( $this->by_field && current_user_can( 'list_users' ) && User_Permissions::may_promote( $this ) );
	}

	public function may_edit_account(): bool {
		$this->may_edit ??= User_Permissions::may_edit( $this );

		return $this->may_edit;
	}

	public function edit_url(): string {
		return (string) get_edit_user_link( (int) $this->id() );
	}

	public function is_member(): bool {
		return ! is_multisite() || array() !== $this->meta->raw( User_Keys::roles() );
	}

	/** @return list<string> Their roles on this site, and the capabilities that they were given singly. */
	public function grants(): array {
		$grants = Meta_Cell::unpack( $this->meta->first( User_Keys::roles() ) );

		return is_array( $grants ) ? array_map( 'strval', array_keys( $grants ) ) : array();
	}

	public function may_be_found_by( string $field ): bool {
		// Creating a user would fail on these anyway, and so reveal them.
		if ( in_array( $field, User_Names::UNIQUE, true ) ) {
			return true;
		}

		return $this->may_edit_account() || ( in_array( $field, self::LISTED, true ) && current_user_can( 'list_users' ) );
	}

	protected function kind(): string {
		return 'user';
	}

	protected function fingerprint_columns(): array {
		return array();
	}

	protected function raw_value( string $field ): string {
		if ( 'roles' === $field ) {
			return parent::raw_value( Meta_Keys::PREFIX . User_Keys::roles() );
		}

		return parent::raw_value( User_Passwords::PLAIN === $field ? User_Passwords::HASH : $field );
	}

	protected function own_cell( string $field ): string {
		if ( 'roles' === $field ) {
			return $this->is_member() ? User_Roles::cell( array_filter( $this->grants(), array( wp_roles(), 'is_role' ) ) ) : '';
		}
		if ( in_array( $field, User_Fields::PROFILE, true ) ) {
			// Core serialises text that looks serialised.
			$text = Meta_Cell::unpack( $this->meta->first( $field ) );

			return is_string( $text ) ? $text : $this->meta->first( $field );
		}
		return $this->columns[ $field ] ?? '';
	}

	/** Logging in and looking around write sessions, preferences and protected keys. */
	protected function editable_fields(): array {
		$rules       = User_Keys::rules();
		$meta_fields = $this->meta_fields(
			static fn( string $key ): bool => $rules->is_listed( $key ) && $rules->is_allowed( $key ) && ! $rules->is_protected( $key )
		);

		return array_merge( User_Fields::COLUMNS, User_Fields::PROFILE, array( 'roles' ), $meta_fields );
	}
}
