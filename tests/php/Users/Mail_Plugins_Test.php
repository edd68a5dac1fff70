<?php
/**
 * Mail beside plugins that send it their own way.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Users;

use Rowferry\Tests\Support\Wp_Cli;

final class Mail_Plugins_Test extends Users_Case {

	use Wp_Cli;

	private const CHANGE = array( array( 'user_login', 'user_email', 'user_pass_plain' ), array( 'editor', 'new@example.com', 'a new password' ) );

	private const NEWCOMER = array( array( 'user_login', 'user_email' ), array( 'robin', 'robin@example.com' ) );

	private $recipients = array();

	protected function setUp(): void {
		parent::setUp();
		$this->user( 'editor' );
		add_filter( 'pre_site_option_registrationnotification', static fn() => 'yes' );

		// Sends first of all, whatever was answered before.
		add_filter(
			'pre_wp_mail',
			function ( $answer, $mail ) {
				$this->recipients[] = $mail['to'];

				return true;
			},
			PHP_INT_MIN,
			2
		);
	}

	public function test_a_changed_email_or_password_is_not_mailed_by_an_import_or_its_undo() {
		$results = $this->import( self::CHANGE, array( 'match' => 'user_login', 'options' => array( 'update_passwords' => '1' ) ) );
		$this->assertSame( array( 'update' ), $results->outcomes() );
		$this->assertSame( 1, $this->undo( $results->job )['undone'] );

		$this->assertSame( array(), $this->recipients );
	}

	public function test_only_the_link_that_was_asked_for_is_mailed() {
		add_action( 'user_register', 'wp_send_new_user_notifications' );
		$this->import( self::NEWCOMER, array( 'options' => array( 'send_password_link' => '1' ) ) );

		$this->assertSame( array( 'robin@example.com' ), $this->recipients );
	}

	public function test_another_plugins_own_mail_has_no_recipient() {
		add_action( 'user_register', static fn() => wp_mail( 'sales@example.com', 'A new user', 'Hello' ) );
		$this->import( self::NEWCOMER );

		$this->assertSame( array( array() ), $this->recipients );
	}

	public function test_an_imported_comment_is_not_mailed_to_the_posts_author_or_a_moderator() {
		add_action( 'wp_insert_comment', 'wp_new_comment_notify_postauthor' );
		add_action( 'wp_insert_comment', 'wp_new_comment_notify_moderator' );
		$table   = array( array( 'comment_post_ID', 'comment_content', 'comment_approved' ), array( '1', 'Yes', 'approved' ), array( '1', 'Perhaps', 'pending' ) );
		$results = $this->import( $table, array( 'target' => 'comments', 'type' => 'comment' ) );

		$this->assertSame( array( 'create', 'create' ), $results->outcomes() );
		$this->assertSame( array(), $this->recipients );
	}

	public function test_the_sites_mail_goes_out_again_after_an_import() {
		$this->import( self::NEWCOMER );
		wp_update_user( array( 'ID' => self::account( 'robin@example.com' )->ID, 'user_email' => 'other@example.com' ) );

		$this->assertSame( array( 'robin@example.com' ), $this->recipients );
	}

	public function test_a_replaced_wp_mail_is_called_only_for_the_link_that_was_asked_for() {
		$this->scratch( '<?php function wp_mail( $to ) { fwrite( STDERR, "mail to {$to};" ); return true; }', WPMU_PLUGIN_DIR . '/test-mailer.php' );
		$this->plugin( 'add_filter( "pre_site_option_registrationnotification", fn() => "yes" );' );
		$csv    = "user_login,user_email\neditor,new@example.com\nrobin,robin@example.com\n";
		$report = $this->wp_import( $csv, '--target=users', '--match=user_login', '--option=send_password_link=1' );

		$this->assertSame( 1, $report['updated'] );
		preg_match_all( '/mail to (.*?);/', $report['notices'], $mails );
		$this->assertSame( array( 'robin@example.com' ), $mails[1] );
	}
}
