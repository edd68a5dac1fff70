<?php
/**
 * The base of the tests of users.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Users;

use Rowferry\Tests\Support\Exports;
use Rowferry\Tests\Support\Results;
use Rowferry\Tests\Support\Site_Case;
use Rowferry\Tests\Support\Undoes;

abstract class Users_Case extends Site_Case {

	use Exports;
	use Undoes;

	protected const USERS = array( 'target' => 'users', 'type' => 'user' );

	protected const BY_EMAIL = array( 'match' => 'user_email' );

	protected function setUp(): void {
		parent::setUp();
		add_filter( 'wp_hash_password_options', static fn( $options ) => $options + array( 'cost' => 5 ) );
	}

	protected function tearDown(): void {
		parent::tearDown();
		wp_roles()->for_site();
		unset( $GLOBALS['phpmailer'] );
	}

	protected static function settings( array $table, array $settings = array() ) {
		return parent::settings( $table, $settings + self::USERS );
	}

	protected function plan( array $table, array $settings = array() ): Results {
		return parent::plan( $table, $settings + self::USERS );
	}

	protected function start( array $table, array $settings = array() ) {
		return parent::start( $table, $settings + self::USERS );
	}

	/**
	 * Imports a table, after a dry run that has to foresee every outcome and problem.
	 */
	protected function apply( array $table, array $settings = array() ): Results {
		$planned = $this->plan( $table, $settings );
		$results = $this->import( $table, $settings );
		$this->assertSame( $planned->summary(), $results->summary(), wp_json_encode( $results->all ) );

		return $results;
	}

	/**
	 * The summary of one row, given by field.
	 */
	protected function row( array $row, array $settings = self::BY_EMAIL ) {
		return $this->apply( array( array_keys( $row ), array_values( $row ) ), $settings )->summary()[0];
	}

	protected static function account( $email ) {
		return get_user_by( 'email', $email );
	}

	protected static function roles( $email ) {
		return array_values( self::account( $email )->roles );
	}

	/**
	 * Becomes an editor who also manages users, on a network too.
	 */
	protected function be_manager( array $without = array() ) {
		$user = get_userdata( $this->user( 'editor', 'manager' ) );
		array_map( array( $user, 'add_cap' ), array_diff( array( 'list_users', 'create_users', 'edit_users', 'promote_users', 'delete_users', 'manage_network_users' ), $without ) );
		add_filter( 'pre_site_option_add_new_users', '__return_true' );
		wp_set_current_user( $user->ID );

		return $user->ID;
	}

	/**
	 * Collects the mail that gets past `pre_wp_mail`, and sends none.
	 */
	protected function outbox() {
		require_once ABSPATH . WPINC . '/PHPMailer/PHPMailer.php';
		require_once ABSPATH . WPINC . '/PHPMailer/Exception.php';
		$outbox = new class( true ) extends \PHPMailer\PHPMailer\PHPMailer {

			public $sent = array();

			public $works = true;

			public function send() {
				if ( ! $this->works ) {
					throw new \PHPMailer\PHPMailer\Exception( 'No mail today.' );
				}
				$this->sent[] = array( $this->getToAddresses()[0][0], $this->Body ); // phpcs:ignore WordPress.NamingConventions.ValidVariableName -- PHPMailer's name.

				return true;
			}
		};

		remove_all_filters( 'pre_wp_mail' );
		add_filter( 'wp_mail_from', static fn() => 'site@example.com' );
		$GLOBALS['phpmailer'] = $outbox; // phpcs:ignore WordPress.WP.GlobalVariablesOverride -- Where wp_mail() takes its mailer from.

		return $outbox;
	}
}
