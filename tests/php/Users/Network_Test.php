<?php
/**
 * Users on a network.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Users;

use Rowferry\Tests\Support\Tables;

final class Network_Test extends Users_Case {

	protected function setUp(): void {
		parent::setUp();
		if ( ! is_multisite() ) {
			$this->markTestSkipped( 'Needs ROWFERRY_MULTISITE=1.' );
		}
	}

	/**
	 * Adds an account that is an author on another site only.
	 */
	private function outsider() {
		global $wpdb;
		$id = wpmu_create_user( 'outsider', 'password', 'outsider@example.com' );
		update_user_meta( $id, $wpdb->base_prefix . '9_capabilities', array( 'author' => true ) );

		return $id;
	}

	public function test_a_user_of_another_site_joins_with_the_account_unchanged_and_leaves_on_undo() {
		$id      = $this->outsider();
		$account = get_userdata( $id )->to_array();
		$before  = Tables::content();
		$table   = array( array( 'user_email', 'display_name', 'roles', 'user_pass_plain' ), array( 'outsider@example.com', 'Other', 'editor', 'new' ) );
		$this->assertCount( 2, self::export( self::USERS ) );
		$this->assertSame( array( 'skip no_match' ), $this->apply( $table, self::BY_EMAIL + array( 'mode' => 'update' ) )->summary() );

		foreach ( array( array(), self::BY_EMAIL ) as $settings ) {
			$results = $this->apply( $table, $settings + array( 'options' => array( 'update_passwords' => '1' ) ) );
			$this->assertSame( array( 'update joins_site' ), $results->summary() );
			$this->assertSame( $account, get_userdata( $id )->to_array(), 'The account is unchanged.' );
			$this->assertSame( array( 'editor' ), self::roles( 'outsider@example.com' ) );

			$this->undo( $results->job );
			$this->assertSame( $before, Tables::content() );
		}
	}

	public function test_new_accounts_follow_the_rules_of_the_network() {
		add_filter( 'pre_site_option_banned_email_domains', static fn() => array( 'banned.example.com' ) );
		add_filter( 'pre_site_option_site_admins', static fn() => array( 'admin', 'ghost' ) );
		$table = array( array( 'user_login', 'user_email' ), array( 'bob-jones', 'a@example.com' ), array( 'root', 'b@example.com' ), array( 'fine', 'c@banned.example.com' ), array( 'ghost', 'd@example.com' ), array( '', 'ghost@example.com' ), array( '', 'a.b@example.com' ) );

		$this->assertSame( array( 'error network_rule', 'error network_rule', 'error network_rule', 'error invalid_login', 'create', 'create' ), $this->apply( $table )->summary() );
		$this->assertSame( 'ghost2', self::account( 'ghost@example.com' )->user_login );
		$this->assertSame( 'userab', self::account( 'a.b@example.com' )->user_login );
	}

	public function test_the_administrator_of_a_site_changes_roles_but_no_accounts() {
		$this->outsider();
		update_user_meta( $this->user( 'author' ), 'team', 'blue' );
		wp_set_current_user( $this->user( 'administrator', 'chief' ) );
		$by_login = array( 'match' => 'user_login' );

		$this->assertSame( 'update', $this->row( array( 'user_login' => 'author', 'roles' => 'editor' ), $by_login ) );
		$this->assertSame( 'error forbidden', $this->row( array( 'user_login' => 'author', 'user_email' => 'mine@example.com' ), $by_login ) );
		$this->assertSame( 'error forbidden', $this->row( array( 'user_login' => 'admin', 'roles' => 'editor' ), $by_login ) );
		$this->assertSame( 'error forbidden', $this->row( array( 'user_login' => 'outsider' ), $by_login ) );
		$this->assertSame( 'error forbidden', $this->row( array( 'user_email' => 'kitty@example.com' ) ) );
		$this->assertSame( array( 'author', '', '' ), self::export( self::USERS + array( 'fields' => array( 'user_login', 'user_pass', 'meta:team' ) ) )[1] );

		add_filter( 'pre_site_option_add_new_users', '__return_true' );
		$this->assertSame( 'create', $this->row( array( 'user_email' => 'kitty@example.com' ) ) );
	}

	public function test_a_new_user_who_has_joined_another_site_keeps_the_account() {
		global $wpdb;
		$results = $this->import( array( array( 'user_email' ), array( 'kitty@example.com' ) ) );
		update_user_meta( $results->id( 0 ), $wpdb->base_prefix . '9_capabilities', array( 'author' => true ) );

		$this->undo( $results->job );
		$this->assertSame( array( 2 => 'undo_in_use' ), $this->kept( $results->job ) );

		$this->undo( $results->job, true );
		$this->assertFalse( is_user_member_of_blog( self::account( 'kitty@example.com' )->ID ) );
	}
}
