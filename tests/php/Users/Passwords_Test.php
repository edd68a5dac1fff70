<?php
/**
 * Passwords, hashes and the mail that sets one.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Users;

use Rowferry\Api\Refusal;
use Rowferry\Tests\Support\Tables;

final class Passwords_Test extends Users_Case {

	private const REPLACE = array( 'match' => 'user_email', 'options' => array( 'update_passwords' => '1' ) );

	private const KIT = array( 'user_email' => 'kitty@example.com' );

	private static function logs_in( $password ) {
		// As the login form hands it over.
		return ! is_wp_error( wp_authenticate( 'kitty', wp_slash( $password ) ) );
	}

	public function hashes() {
		return array(
			'this site' => array( wp_hash_password( 'open sesame' ) ),
			'bcrypt'    => array( password_hash( 'open sesame', PASSWORD_BCRYPT, array( 'cost' => 4 ) ) ),
			'MD5'       => array( md5( 'open sesame' ) ),
		);
	}

	/**
	 * @dataProvider hashes
	 */
	public function test_a_migrated_user_logs_in_with_the_original_password( $hash ) {
		$this->assertSame( 'create', $this->row( self::KIT + array( 'user_pass' => $hash ) ) );
		$this->assertSame( 'unchanged', $this->row( self::KIT + array( 'user_pass' => $hash ), self::REPLACE ) );
		$this->assertTrue( self::logs_in( 'open sesame' ) );
	}

	public function test_a_plain_password_works_at_the_login_form_and_is_kept_nowhere() {
		$table  = array( array( 'user_email', 'user_pass_plain' ), array( 'kitty@example.com', 'hunter\'s "1" \\' ) );
		$shown  = array( $this->apply( $table )->all );
		$logged = self::logs_in( $table[1][1] );
		$hash   = self::account( 'kitty@example.com' )->user_pass;

		$table[1][1] = 'hunter\'2';
		array_push( $shown, $this->plan( $table, self::REPLACE )->all, $this->import( $table, self::REPLACE )->all, Tables::dump() );

		$this->assertTrue( $logged && self::logs_in( 'hunter\'2' ) );
		$this->assertStringNotContainsString( 'hunter', wp_json_encode( $shown ) );
		$this->assertStringNotContainsString( substr( $hash, -20 ), stripslashes( wp_json_encode( $shown ) ) );
	}

	public function test_each_password_field_points_to_the_other() {
		$results = $this->apply( array( array( 'user_email', 'user_pass', 'user_pass_plain' ), array( 'one1@example.com', 'hunter2', '' ), array( 'two2@example.com', '', wp_hash_password( 'x' ) ), array( 'both@example.com', md5( 'x' ), 'x' ) ) );

		$this->assertSame( array( 'error invalid_hash', 'error invalid_password', 'error invalid_password' ), $results->summary() );
		$this->assertStringContainsString( '(user_pass_plain)', $results->message( 0 ) );
		$this->assertStringContainsString( '(user_pass)', $results->message( 1 ) );
		$this->assertStringNotContainsString( 'hunter2', wp_json_encode( $results->all ) );
	}

	public function test_an_update_leaves_the_password_alone_unless_asked() {
		$this->user( 'author', 'kitty' );

		$this->assertSame( 'unchanged password_kept', $this->row( self::KIT + array( 'user_pass_plain' => 'new' ) ) );
		$this->assertSame( 'unchanged', $this->row( self::KIT + array( 'user_pass' => '' ), self::REPLACE + array( 'blanks' => 'clear' ) ) );
		$this->assertTrue( self::logs_in( 'password' ) );

		$key = get_password_reset_key( self::account( 'kitty@example.com' ) );
		$this->assertSame( 'update', $this->row( self::KIT + array( 'user_pass' => md5( 'new' ) ), self::REPLACE ) );
		$this->assertTrue( is_wp_error( check_password_reset_key( $key, 'kitty' ) ) );
		$this->assertTrue( self::logs_in( 'new' ) );
	}

	public function test_only_generated_passwords_are_hashed_cheaply_and_a_dry_run_hashes_none() {
		if ( ! is_wp_version_compatible( '6.8' ) ) {
			$this->markTestSkipped( 'WordPress uses bcrypt from 6.8.' );
		}
		$table = array( array( 'user_email', 'user_pass_plain' ), array( 'made@example.com', '' ), array( 'given@example.com', 'x' ) );
		$calls = did_filter( 'wp_hash_password_options' );
		$this->plan( $table );
		$this->assertSame( $calls, did_filter( 'wp_hash_password_options' ) );

		$this->import( $table );

		$this->assertStringStartsWith( '$wp$2y$04$', self::account( 'made@example.com' )->user_pass );
		$this->assertStringStartsWith( '$wp$2y$05$', self::account( 'given@example.com' )->user_pass );
	}

	public function test_only_an_administrator_exports_hashes() {
		$id        = $this->user( 'author' );
		$selection = self::USERS + array( 'fields' => array( 'user_pass' ), 'ids' => array( (string) $id ) );
		$this->assertSame( get_userdata( $id )->user_pass, self::export( $selection )[1][0] );
		$this->assertSame( array( 'user_pass' ), array_values( preg_grep( '/pass/', array_column( $this->call( 'GET', '/export/fields', self::USERS ), 'name' ) ) ) );

		$this->be_manager();
		$this->expectException( Refusal::class );
		self::export( $selection );
	}

	public function test_the_link_is_the_only_mail_and_goes_to_new_users_when_asked() {
		$this->user( 'author' );
		$outbox = $this->outbox();
		add_action( 'user_register', static fn() => wp_mail( 'plugin@example.com', 'Welcome', 'Hello' ) );
		$settings = self::BY_EMAIL + array( 'options' => array( 'send_password_link' => '1' ) );

		$this->row( array( 'user_email' => 'quiet@example.com' ) );
		$this->apply( array( array( 'user_email', 'last_name' ), array( 'kitty@example.com', 'K' ), array( 'author@example.com', 'A' ), array( 'next@example.com', 'N' ) ), $settings );

		$this->assertSame( array( 'kitty@example.com', 'next@example.com' ), array_column( $outbox->sent, 0 ) );
		preg_match( '/key=(\w+)/', $outbox->sent[0][1], $link );
		$this->assertSame( 'kitty', check_password_reset_key( $link[1], 'kitty' )->user_login );

		$outbox->works = false;
		$this->assertSame( array( 'create mail_failed' ), $this->import( array( array( 'user_email' ), array( 'late@example.com' ) ), $settings )->summary() );
	}
}
