<?php
/**
 * Creating, matching and updating users.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Users;

use Rowferry\Tests\Support\Tables;

final class Profiles_Test extends Users_Case {

	public function test_a_name_and_an_email_are_enough_and_each_gets_a_free_login() {
		$this->user( 'author', 'kitty' );
		$table = array( array( 'display_name', 'user_email', 'user_login' ), array( 'Kit One', 'Kitty@a.example.com', '' ), array( '猫', 'kitty@b.example.com', '' ), array( 'Own', 'own@example.com', 'kitty2' ), array( 'N', '12@example.com', '' ) );

		$results = $this->apply( $table, self::BY_EMAIL );

		$this->assertSame( array( 'kitty3', 'kitty4', 'kitty2', 'user12' ), array_map( static fn( $row ) => get_userdata( $results->id( $row ) )->user_login, range( 0, 3 ) ) );
		$this->assertSame( '猫', self::account( 'kitty@b.example.com' )->display_name );
		$this->assertSame( array( 'subscriber' ), self::roles( 'own@example.com' ) );
		$this->assertSame( array_fill( 0, 4, 'unchanged' ), $this->apply( $table, self::BY_EMAIL )->summary() );
	}

	public function test_an_update_changes_only_its_cells_and_sends_no_mail() {
		global $wpdb;
		$id = $this->user( 'editor', 'kitty' );
		$wpdb->update( $wpdb->users, array( 'display_name' => 'R&D <b>' ), array( 'ID' => $id ) );
		$wpdb->delete( $wpdb->usermeta, array( 'user_id' => $id, 'meta_key' => 'admin_color' ) );
		wp_cache_flush();
		update_user_meta( $id, 'description', '<iframe></iframe>' );
		add_filter( 'user_contactmethods', static fn() => array( 'phone' => 'Phone' ) );
		$outbox  = $this->outbox();
		$account = get_userdata( $id )->to_array();
		$meta    = get_user_meta( $id );

		$this->assertSame( 'update', $this->row( array( 'user_login' => 'KITTY', 'first_name' => 'O\'Kit \\', 'user_email' => 'new@example.com' ), array( 'match' => 'user_login' ) ) );

		$account['user_email'] = 'new@example.com';
		$meta['first_name']    = array( 'O\'Kit \\' );
		$this->assertSame( $account, get_userdata( $id )->to_array() );
		$this->assertSame( $meta, get_user_meta( $id ) );
		$this->assertSame( array(), $outbox->sent );
	}

	public function test_a_foreign_id_creates_a_user_with_its_meta_and_never_overwrites_a_stranger() {
		$row = array( 'ID' => '99999', 'user_login' => 'kitty', 'user_email' => 'kit@example.com', 'meta:team' => 'blue' );

		$this->assertSame( 'error wrong_user', $this->row( array( 'ID' => '1' ) + $row, array( 'match' => 'ID' ) ) );
		$this->assertSame( 'create', $this->row( $row, array( 'match' => 'ID' ) ) );
		$this->assertSame( 'blue', self::account( 'kit@example.com' )->team );
	}

	public function test_rows_match_on_each_key() {
		$keys = array( 'user_login' => 'kitty', 'user_email' => 'k&t@example.com', 'user_nicename' => 'the-kit', 'source_id' => 'K7', 'meta:number' => '007' );
		$id   = $this->apply( array( array_keys( $keys ), array_values( $keys ) ) )->id( 0 );

		foreach ( $keys + array( 'ID' => $id ) as $field => $cell ) {
			$results = $this->apply( array( array( $field, 'last_name' ), array( $cell, $field ) ), array( 'match' => $field ) );
			$this->assertSame( array( 'update' ), $results->summary(), $field );
			$this->assertSame( $id, $results->id( 0 ), $field );
		}
	}

	public function test_no_two_users_get_one_email_or_login() {
		$this->user( 'author' );
		$table = array(
			array( 'user_login', 'user_email' ),
			array( 'first', 'AUTHOR@example.com' ),
			array( 'author', 'free@example.com' ),
			array( 'third', 'twice@example.com' ),
			array( 'fourth', 'Twice@example.com' ),
			array( 'third', 'other@example.com' ),
		);

		$this->assertSame( array( 'error email_taken', 'error login_taken', 'create', 'error duplicate_key', 'error duplicate_key' ), $this->apply( $table )->summary() );
	}

	public function test_a_review_can_find_a_login_or_email_again_in_another_batch() {
		$reserves = fn( $login, $email ) => array_column( $this->plan( array( array( 'user_login', 'user_email' ), array( $login, $email ) ) )->all[0]['reserves'], 1, 0 );
		$first    = $reserves( 'kitty', 'kitty@example.com' );

		$this->assertSame( array( 'user_login' ), array_keys( array_intersect( $first, $reserves( 'kitty', 'other@example.com' ) ) ) );
		$this->assertSame( array( 'user_email' ), array_keys( array_intersect( $first, $reserves( '', 'Kitty@example.com' ) ) ) );
	}

	public function test_what_core_would_change_or_refuse_is_said_beforehand() {
		$this->user( 'author' );
		add_filter( 'illegal_user_logins', static fn() => array( 'Boss' ) );
		$cases = array(
			array( 'create filtered', 'user_login', 'josé' ),
			array( 'error invalid_login', 'user_login', 'Иван' ),
			array( 'error invalid_login', 'user_login', 'boss' ),
			array( 'error invalid_email', 'user_email', 'é@example.com' ),
			array( 'error required', 'user_email', '' ),
			array( 'error too_long', 'display_name', str_repeat( '&', 51 ) ),
			array( 'error invalid_locale', 'locale', '../de' ),
			array( 'create filtered', 'user_url', 'javascript:x' ),
			array( 'create slug_taken', 'user_nicename', 'author' ),
			array( 'error unknown_role', 'roles', 'editor, chief' ),
		);

		foreach ( $cases as $index => list( $summary, $field, $cell ) ) {
			$this->assertSame( $summary, $this->row( array( $field => $cell ) + array( 'user_email' => "case{$index}@example.com" ) ), $cell );
		}
	}

	public function test_roles_are_read_by_slug_or_label_in_lists_of_either_kind() {
		add_role( 'crew', 'Crew, Senior', array( 'read' => true, 'see_rota' => true ) );
		$cases = array(
			'EDITOR|Author'       => array( 'author', 'editor' ),
			'editor, contributor' => array( 'contributor', 'editor' ),
			'crew, senior'        => array( 'crew' ),
			'none'                => array(),
		);

		foreach ( $cases as $cell => $roles ) {
			$this->row( array( 'user_email' => 'kitty@example.com', 'roles' => $cell ) );
			$this->assertSame( $roles, self::roles( 'kitty@example.com' ) );
			$this->assertSame( 'unchanged', $this->row( array( 'user_email' => 'kitty@example.com', 'roles' => $cell ) ) );
		}
		$this->row( array( 'user_email' => 'other@example.com' ), array( 'options' => array( 'new_role' => 'author' ) ) );
		$this->assertSame( array( 'author' ), self::roles( 'other@example.com' ) );
	}

	public function test_the_registration_date_is_in_utc() {
		update_option( 'timezone_string', 'Asia/Tokyo' );
		foreach ( array( '2020-01-02 03:00:00', '2020-01-02 05:00:00+02:00' ) as $cell ) {
			$this->row( array( 'user_email' => 'kitty@example.com', 'user_registered' => $cell ) );
			$this->assertSame( '2020-01-02 03:00:00', self::account( 'kitty@example.com' )->user_registered );
		}
	}

	public function test_an_export_has_no_preferences_or_secrets_and_imports_as_unchanged() {
		$id = $this->user( 'editor' );
		foreach ( array( 'team', 'description', 'session_tokens', 'edit_post_per_page', 'wp_user-settings', 'wp_7_capabilities', 'shop_api_key', '_private' ) as $key ) {
			update_user_meta( $id, $key, 'team' === $key ? array( 'a' => 1 ) : '=R&D <x>' );
		}

		$table = self::export( self::USERS );

		$this->assertSame( array( 'meta:team' ), array_values( preg_grep( '/meta:|pass/', $table[0] ) ) );
		foreach ( array( 'ID', 'user_email', 'user_login' ) as $key ) {
			$this->assertSame( array( 'unchanged', 'unchanged' ), $this->apply( $table, array( 'match' => $key, 'blanks' => 'clear' ) )->summary() );
		}
	}

	public function test_a_dry_run_costs_the_same_queries_for_any_number_of_rows() {
		$table = array( array( 'user_email', 'roles', 'meta:team' ) );
		foreach ( range( 1, 20 ) as $n ) {
			$this->user( 'author', "member{$n}" );
			array_push( $table, array( "member{$n}@example.com", 'editor', 'x' ), array( "fresh{$n}@example.com", 'editor', 'x' ) );
		}
		$before = Tables::content();
		$counts = array();
		foreach ( array( 5, 5, 41 ) as $length ) {
			wp_cache_flush();
			$start = get_num_queries();
			$this->plan( array_slice( $table, 0, $length ), self::BY_EMAIL );
			$counts[] = get_num_queries() - $start;
		}

		$this->assertSame( $counts[1], $counts[2] );
		$this->assertSame( $before, Tables::content() );
	}
}
