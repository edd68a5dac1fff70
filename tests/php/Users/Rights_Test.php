<?php
/**
 * Nobody gains a right through a file of users.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Users;

use Rowferry\Api\Refusal;
use Rowferry\Plugin;
use Rowferry\Targets\Meta\Meta_Entries;
use Rowferry\Targets\Users\User_Keys;
use Rowferry\Tests\Support\Tables;

final class Rights_Test extends Users_Case {

	public function test_no_role_below_administrator_can_use_the_target() {
		foreach ( array( 'editor', 'author', 'contributor', 'subscriber' ) as $role ) {
			wp_set_current_user( $this->user( $role ) );
			$this->assertSame( 403, $this->request( 'POST', '/jobs', array( 'settings' => self::settings( array( array( 'user_email' ) ) ) ) )->get_status(), $role );
			$this->assertSame( 403, $this->request( 'GET', '/export/fields', self::USERS )->get_status(), $role );
		}
	}

	public function test_a_manager_gives_no_role_beyond_their_own_by_column_option_or_default() {
		$this->user( 'author' );
		$this->be_manager();
		$new = array( 'user_email' => 'kitty@example.com' );

		$this->assertSame( 'error forbidden', $this->row( $new + array( 'roles' => 'author|administrator' ) ) );
		$this->assertSame( 'error forbidden', $this->row( array( 'user_email' => 'author@example.com', 'roles' => 'Administrator' ) ) );
		$this->assertSame( 'error forbidden', $this->row( $new, array( 'options' => array( 'new_role' => 'administrator' ) ) ) );
		update_option( 'default_role', 'administrator' );
		$this->assertSame( 'error forbidden', $this->row( $new ) );
		$this->assertSame( 'create', $this->row( $new + array( 'roles' => 'editor' ) ) );

		add_filter( 'editable_roles', static fn( $roles ) => array_diff_key( $roles, array( 'author' => true ) ) );
		$this->assertSame( 'error forbidden', $this->row( $new + array( 'roles' => 'author' ) ) );
	}

	public function missing_rights() {
		return array(
			array( array( 'create_users' ), array( 'error', 'error', 'update', 'update' ) ),
			array( array( 'promote_users' ), array( 'create', 'error', 'update', 'error' ) ),
			array( array( 'edit_users' ), array( 'create', 'create', 'error', 'update' ) ),
			array( array( 'edit_users', 'promote_users' ), array( 'create', 'error', 'error', 'error' ) ),
		);
	}

	/**
	 * @dataProvider missing_rights
	 */
	public function test_each_change_takes_its_own_capability( $without, $outcomes ) {
		$this->user( 'author' );
		$this->user( 'contributor' );
		$this->be_manager( $without );
		$table = array( array( 'user_login', 'user_email', 'roles' ), array( 'plain', 'plain@example.com', '' ), array( 'chosen', 'chosen@example.com', 'author' ), array( 'author', 'moved@example.com', '' ), array( 'contributor', '', 'author' ) );

		$this->assertSame( $outcomes, $this->apply( $table, array( 'match' => 'user_login' ) )->outcomes() );
	}

	public function test_a_manager_neither_changes_nor_exports_someone_with_more_rights() {
		$this->user( 'administrator', 'chief' );
		get_userdata( $this->user( 'subscriber', 'gifted' ) )->add_cap( 'manage_options' );
		$this->be_manager();
		$before = Tables::content();

		foreach ( array( 'chief', 'gifted', 'admin' ) as $login ) {
			$this->assertSame( 'error forbidden', $this->row( array( 'user_login' => $login, 'user_email' => 'mine@example.com' ), array( 'match' => 'user_login' ) ) );
		}
		$this->assertSame( $before, Tables::content() );
		$this->assertSame( array( array( 'user_login' ), array( 'manager' ) ), self::export( self::USERS + array( 'fields' => array( 'user_login' ) ) ) );
	}

	public function test_the_right_to_give_roles_does_not_reach_custom_fields_in_either_form() {
		$long_form = new Meta_Entries( array( 'user' => Plugin::targets()->all()['users'] ) );
		add_filter( 'rowferry_targets', static fn( $targets ) => array_merge( $targets, array( $long_form ) ) );
		$entry    = array( 'user_id' => $this->user( 'author' ), 'meta_key' => 'team', 'meta_value' => 'blue' );
		$settings = array( 'target' => 'meta' );
		$this->assertSame( 'create', $this->row( $entry, $settings ) );
		$this->assertSame( 'skip internal_key', $this->row( array( 'meta_key' => 'wp_capabilities' ) + $entry, $settings ) );

		$this->be_manager( array( 'edit_users' ) );

		$this->assertSame( 'error unknown_record', $this->row( $entry, $settings ) );
		$this->assertSame( 'error forbidden', $this->row( array( 'user_email' => 'author@example.com', 'meta:team' => 'red' ) ) );
		$this->assertStringNotContainsString( 'blue', self::export_text( self::USERS ) . self::export_text( $settings + self::USERS ) );
	}

	public function test_nobody_changes_their_own_role_or_password() {
		$settings = array( 'match' => 'ID', 'options' => array( 'update_passwords' => '1' ) );
		foreach ( array( 'roles' => 'editor', 'user_pass_plain' => 'new', 'user_pass' => md5( 'new' ) ) as $field => $cell ) {
			$this->assertSame( 'error own_account', $this->row( array( 'ID' => 1, $field => $cell ), $settings ) );
		}
		$this->assertSame( 'update', $this->row( array( 'ID' => 1, 'roles' => 'Administrator', 'first_name' => 'Me' ), $settings ) );
	}

	public function test_keys_that_hold_rights_are_neither_written_nor_exported_in_any_spelling() {
		$keys = array( 'wp_capabilities', 'WP_2_Capabilities ', 'oldcapabilities', 'wp_cápabilities', 'wp_ｃapabilities', "wp_capa\u{200B}bilities", 'wp_ⓒapabⅰlities', 'wp_𝐜apabilities', 'x_user_level', 'wp_user＿level', 'seßion_tokens', 'ſession_tokens', '_application_paßwords', '_new_email', 'First_Name', '_rowferry_mark' );
		foreach ( $keys as $key ) {
			$settings = self::settings( array( array( 'user_email', "meta:{$key}" ) ), array( 'options' => array( 'protected_meta' => '1' ) ) );
			$this->assertSame( 403, $this->request( 'POST', '/jobs', compact( 'settings' ) )->get_status(), $key );
			try {
				self::export( self::USERS + array( 'fields' => array( "meta:{$key}" ) ) );
				$this->fail( $key );
			} catch ( Refusal $refusal ) {
				$this->assertSame( 'forbidden_meta', $refusal->reason );
			}
		}
		foreach ( array( 'Größe', 'créé', 'ユーザーグループコード', 'уровень доступа', 'level', 'capabilities_note' ) as $key ) {
			$this->assertTrue( User_Keys::rules()->is_allowed( $key ), $key );
		}
	}

	public function test_a_key_that_looks_like_a_secret_takes_the_opt_in() {
		$row = array( 'user_email' => 'kitty@example.com', 'meta:totp_secret' => 'x' );

		$this->assertSame( 'error protected_meta', $this->row( $row ) );
		$this->assertSame( 'create', $this->row( $row, array( 'options' => array( 'protected_meta' => '1' ) ) ) );
	}

	public function test_an_undo_takes_the_rights_of_what_it_does() {
		$this->user( 'author' );
		$this->be_manager( array( 'delete_users' ) );
		$job = $this->import( array( array( 'user_email', 'roles' ), array( 'kitty@example.com', '' ), array( 'author@example.com', 'editor' ) ), self::BY_EMAIL )->job;
		wp_get_current_user()->remove_cap( 'promote_users' );

		$this->undo( $job, true );

		$this->assertEquals( array( 2 => 'undo_forbidden', 3 => 'undo_forbidden' ), $this->kept( $job ) );
	}
}
