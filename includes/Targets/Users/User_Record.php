<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Users;

use Rowferry\Api\Meta_Keys;
use Rowferry\Cells\Meta_Cell;
use Rowferry\Records\Core_Record;
use Rowferry\Records\Meta\Meta_Rows;
use Rowferry\Records\Other_Plugins\Bookkeeping;
use Rowferry\Records\Person_Name;

/**
 * One stored user.
 *
 * A user's raw rows, and the cells that they make.
 *
 * @internal
 */
final class User_Record implements Core_Record {

	/** What the Users screen shows to someone who may only give roles, such as the administrator of a network's site. */
	private const LISTED = array( 'ID', 'user_login', 'user_email', 'first_name', 'last_name', 'display_name', 'user_nicename', 'roles', 'source_id' );

	/**
	 * Its row of the users table.
	 *
	 * @var array<string, string>
	 */
	public array $columns;

	public Meta_Rows $meta;

	/**
	 * Whether it was read for named fields, each of which is checked when it is shown or changed. Otherwise the caller
	 * takes `is_editable()` for leave to change anything, and the right to give roles is not enough.
	 */
	public bool $by_field = false;

	private string $source_id;

	private ?bool $may_edit = null;

	/**
	 * Holds what the reader found.
	 *
	 * @param array<string, string> $columns From the users table.
	 */
	public function __construct( array $columns, Meta_Rows $meta, string $source_id ) {
		$this->columns   = $columns;
		$this->meta      = $meta;
		$this->source_id = $source_id;
	}

	public function id(): string {
		return $this->columns['ID'];
	}

	public function type(): string {
		return Users::TYPE;
	}

	public function label(): string {
		return $this->columns['user_login'];
	}

	/**
	 * Blank where the current user may not see it.
	 */
	public function value( string $field ): string {
		$hidden = User_Passwords::HASH === $field && ! current_user_can( 'manage_options' );

		return ! $hidden && ( in_array( $field, self::LISTED, true ) || $this->may_edit_account() ) ? Person_Name::cell( $field, $this->stored( $field ) ) : '';
	}

	public function cells_left_blank(): int {
		return $this->meta->left_blank;
	}

	public function is_editable(): bool {
		return $this->is_member() && ( $this->may_edit_account() || ( $this->by_field && current_user_can( 'list_users' ) && User_Permissions::may_promote( $this ) ) );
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

	/**
	 * Their roles on this site, and the capabilities that they were given singly.
	 *
	 * @return list<string>
	 */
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

	public function fingerprint( ?array $fields ): string {
		if ( null === $fields ) {
			return $this->digest( Bookkeeping::without_likely( 'user', $this->visible_fields() ) );
		}

		return $this->digest( Bookkeeping::without_known( 'user', $fields ) );
	}

	public function first_release_fingerprint( ?array $fields ): string {
		return $this->digest( $fields ?? $this->visible_fields() );
	}

	/**
	 * A digest of some fields.
	 *
	 * @param list<string> $fields Their names.
	 */
	private function digest( array $fields ): string {
		$state = array();
		foreach ( $fields as $field ) {
			$key = Meta_Keys::of_field( $field );
			if ( 'roles' === $field ) {
				$key = User_Keys::roles();
			}
			$state[ $field ] = null === $key ? $this->stored( User_Passwords::PLAIN === $field ? User_Passwords::HASH : $field ) : implode( "\0", $this->meta->raw( $key ) );
		}
		ksort( $state );

		return md5( http_build_query( $state, '', '&' ) );
	}

	private function stored( string $field ): string {
		if ( 'roles' === $field ) {
			return $this->is_member() ? User_Roles::cell( array_filter( $this->grants(), array( wp_roles(), 'is_role' ) ) ) : '';
		}
		if ( 'source_id' === $field ) {
			return $this->source_id;
		}
		if ( in_array( $field, User_Fields::PROFILE, true ) ) {
			// Core serialises text that looks serialised.
			$text = Meta_Cell::unpack( $this->meta->first( $field ) );

			return is_string( $text ) ? $text : $this->meta->first( $field );
		}
		$key = Meta_Keys::of_field( $field );

		return ( null === $key ? $this->columns[ $field ] ?? null : $this->meta->cell( $key ) ) ?? '';
	}

	/**
	 * What a person can edit. Logging in and looking around write sessions, preferences and protected keys.
	 *
	 * @return list<string>
	 */
	private function visible_fields(): array {
		$fields = array_merge( User_Fields::COLUMNS, User_Fields::PROFILE, array( 'roles' ) );
		$rules  = User_Keys::rules();
		foreach ( $this->meta->keys() as $key ) {
			if ( $rules->is_listed( $key ) && $rules->is_allowed( $key ) && ! $rules->is_protected( $key ) ) {
				$fields[] = Meta_Keys::PREFIX . $key;
			}
		}

		return $fields;
	}
}
