<?php
/**
 * Cells that add roles to a user's, or remove some.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Users;

use Rowferry\Tests\Support\Tables;

final class Role_Edits_Test extends Users_Case {

	private function edit( $email, $mode, $cell ) {
		return $this->apply( array( array( 'user_email', 'roles' ), array( $email, $cell ) ), self::BY_EMAIL + array( 'lists' => array( 'roles' => $mode ) ) );
	}

	private static function roles_of( $email ) {
		wp_cache_flush();
		$roles = get_user_by( 'email', $email )->roles;
		sort( $roles );

		return implode( '|', $roles );
	}

	/**
	 * @testWith [["author"], "add", "Editor, contributor", "update", "author|contributor|editor"]
	 *           [["author", "editor"], "add", "AUTHOR", "unchanged", "author|editor"]
	 *           [["author"], "add", "none", "unchanged", "author"]
	 *           [[], "add", "author", "update", "author"]
	 *           [["author", "editor"], "remove", "Editor", "update", "author"]
	 *           [["author"], "remove", "author", "update", ""]
	 *           [["author"], "remove", "editor", "unchanged", "author"]
	 *           [[], "remove", "none", "unchanged", ""]
	 *           [["author"], "remove", "autor", "error unknown_role", "author"]
	 */
	public function test_the_other_roles_stay( $before, $mode, $cell, $expected, $after ) {
		$user = get_userdata( $this->user( '', 'anna' ) );
		array_map( array( $user, 'add_role' ), $before );
		$site = Tables::content();

		$results = $this->edit( 'anna@example.com', $mode, $cell );
		$this->assertSame( array( $expected ), $results->summary() );
		$this->assertSame( $after, self::roles_of( 'anna@example.com' ) );
		$this->assertTrue( user_can( $user->ID, 'import' ), 'A capability outside the roles stays.' );

		$this->undo( $results->job );
		$this->assertSame( $site, Tables::content() );
	}

	/**
	 * @testWith ["add", "author", "author"]
	 *           ["add", "", "subscriber"]
	 *           ["remove", "author", "subscriber"]
	 *           ["remove", "Subscriber", ""]
	 */
	public function test_a_new_user_is_left_as_a_second_run_would_leave_them( $mode, $cell, $roles ) {
		$this->edit( 'anna@example.com', $mode, $cell );

		$this->assertSame( $roles, self::roles_of( 'anna@example.com' ) );
		$this->assertSame( array( 'unchanged' ), $this->edit( 'anna@example.com', $mode, $cell )->summary() );
	}

	/**
	 * @testWith ["remove", "administrator", "error own_account"]
	 *           ["add", "author", "error own_account"]
	 *           ["remove", "author", "unchanged"]
	 */
	public function test_nobody_changes_their_own_roles( $mode, $cell, $expected ) {
		$this->assertSame( array( $expected ), $this->edit( wp_get_current_user()->user_email, $mode, $cell )->summary() );
	}

	public function test_nobody_adds_a_role_above_their_own() {
		$this->user( 'author', 'anna' );
		$manager = get_userdata( $this->user( 'editor' ) );
		array_map( array( $manager, 'add_cap' ), array( 'list_users', 'edit_users', 'promote_users', 'create_users' ) );
		wp_set_current_user( $manager->ID );

		$this->assertSame( array( 'error forbidden' ), $this->edit( 'anna@example.com', 'add', 'administrator' )->summary() );
		$this->assertSame( array( 'update' ), $this->edit( 'anna@example.com', 'add', 'contributor' )->summary() );
	}
}
