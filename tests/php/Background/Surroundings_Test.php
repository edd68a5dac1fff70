<?php
/**
 * What a step takes from its request, and leaves in it.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Background;

use MO;
use Rowferry\Database\Sql;
use Rowferry\Tests\Support\Command;
use Rowferry\Tests\Support\Site_Case;
use Rowferry\Tests\Support\Steps;
use Rowferry\Tests\Support\Wp_Cli;
use Translation_Entry;

final class Surroundings_Test extends Site_Case {

	use Steps;
	use Wp_Cli;

	private const SIZE = array( array( 'post_title', 'post_status', 'tax:post_tag' ), array( 'Größe', 'publish', 'Maß' ) );

	/** Notes in options what an import's writes and another plugin's event see. */
	private const WITNESS = '
		$look = fn() => array( defined( "WP_IMPORTING" ), get_current_user_id() );
		add_action( "save_post", fn() => update_option( "seen_by_import", $look() ) );
		add_action( "other_event", fn() => update_option( "seen_by_event", $look() ) );
		add_filter( "rowferry_loopback", "__return_false" );';

	private function be_english_on_a_german_site() {
		// Before core's switcher, as the site's setting is.
		add_filter( 'locale', static fn() => 'de_DE', 1 );
		update_user_meta( 1, 'locale', 'en_US' );
	}

	private static function slugs() {
		return Sql::column( 'SELECT post_name FROM ' . Sql::db()->posts . " WHERE ID > 3 AND post_type = 'post'" );
	}

	private function run_cron() {
		wp_cache_flush();
		( new Command( array( PHP_BINARY, ABSPATH . 'wp-cron.php' ) ) )->result();
		wp_cache_flush();
	}

	/**
	 * Leaves only the events that a test is about.
	 */
	private function queue_alone( array $table ) {
		_set_cron_array( array() );

		return $this->queue( $table );
	}

	public function test_slugs_follow_the_sites_locale_whatever_the_users_language() {
		$this->be_english_on_a_german_site();
		$this->queue( self::SIZE );
		$this->run_queue();

		$this->assertSame( array( 'groesse' ), self::slugs() );
		$this->assertSame( 'mass', get_term_by( 'name', 'Maß', 'post_tag' )->slug );
	}

	public function test_a_step_matches_the_record_that_the_page_has_reviewed_in_the_users_language() {
		$this->be_english_on_a_german_site();
		$this->post( array( 'post_name' => 'groesse' ) );
		$table = array( array( 'post_name', 'post_title' ), array( 'Größe', 'New title' ) );

		// What `_locale=user` does.
		$as_on_the_page = static fn() => 'en_US';
		add_filter( 'determine_locale', $as_on_the_page );
		$this->assertSame( array( 'update' ), $this->plan( $table, array( 'match' => 'post_name' ) )->outcomes() );
		remove_filter( 'determine_locale', $as_on_the_page );

		$this->queue( $table, array( 'match' => 'post_name' ) );
		$this->run_queue();
		$this->assertSame( array( 'groesse' ), self::slugs() );
	}

	public function test_wp_cli_follows_the_sites_locale_too() {
		$this->be_english_on_a_german_site();
		$this->plugin( 'add_filter( "locale", fn() => "de_DE", 1 );' );
		$this->wp_import( "post_title,post_status\nGröße,publish\n", '--user=1' );

		$this->assertSame( array( 'groesse' ), self::slugs() );
	}

	public function test_a_locale_that_an_earlier_event_left_switched_does_not_reach_the_step() {
		$this->be_english_on_a_german_site();
		$this->queue( self::SIZE );
		switch_to_locale( 'en_US' );
		$this->run_queue();
		$after = get_locale();
		restore_current_locale();

		$this->assertSame( array( 'groesse' ), self::slugs() );
		$this->assertSame( 'en_US', $after );
	}

	public function test_messages_are_in_the_users_language_during_the_step_only() {
		$text = 'The user who started this is no longer allowed to do it.';
		$pack = new MO();
		$pack->add_entry( new Translation_Entry( array( 'singular' => $text, 'translations' => array( 'Niet toegestaan.' ) ) ) );
		wp_mkdir_p( WP_LANG_DIR . '/plugins' );
		$pack->export_to_file( $this->scratch( null, WP_LANG_DIR . '/plugins/rowferry-nl_NL.mo' ) );

		$editor = get_userdata( $this->user( 'editor' ) );
		update_user_meta( $editor->ID, 'locale', 'nl_NL' );
		wp_set_current_user( $editor->ID );
		$job = $this->queue( self::SIZE );
		wp_set_current_user( 1 );
		$editor->remove_cap( 'import' );
		$this->run_queue();

		$this->assertSame( 'Niet toegestaan.', $this->call( 'GET', "/jobs/{$job}" )['background']['message'] );
		$this->assertSame( $text, __( 'The user who started this is no longer allowed to do it.', 'rowferry' ) );
	}

	public function test_a_step_leaves_markup_filters_and_counting_as_they_were() {
		add_filter( 'force_filtered_html_on_import', '__return_true' );
		$id = $this->call( 'GET', '/jobs/' . $this->queue( self::SIZE ) )['background']['id'];
		add_action( 'save_post', static fn() => wp_defer_comment_counting( true ) );
		do_action( 'rowferry_step', $id );

		$this->assertCount( 1, self::slugs() );
		$this->assertFalse( has_filter( 'content_save_pre', 'wp_filter_post_kses' ) );
		$this->assertFalse( wp_defer_term_counting() );
		$this->assertFalse( wp_defer_comment_counting() );
	}

	public function test_markup_filters_that_an_earlier_event_removed_still_hold_for_the_step() {
		wp_set_current_user( $this->user( 'author' ) );
		$job = $this->queue( array( array( 'post_content' ), array( 'A<script>b</script>' ) ) );
		kses_remove_filters();
		do_action( 'rowferry_step', $this->call( 'GET', "/jobs/{$job}" )['background']['id'] );

		$this->assertSame( array( 'Ab' ), Sql::column( 'SELECT post_content FROM ' . Sql::db()->posts . ' WHERE ID > 3' ) );
	}

	/**
	 * @testWith ["wp-cron.php"]
	 *           ["another runner"]
	 */
	public function test_later_events_of_a_cron_run_do_not_see_the_import( $runner ) {
		$this->plugin( self::WITNESS );
		$this->queue_alone( self::SIZE );
		wp_schedule_single_event( time(), 'other_event' );

		if ( 'wp-cron.php' === $runner ) {
			$this->run_cron();
		} else {
			$script = 'define( "DOING_CRON", true ); require $argv[1]; foreach ( wp_get_ready_cron_jobs() as $hooks ) foreach ( $hooks as $hook => $events ) do_action( $hook, ...reset( $events )["args"] );';
			( new Command( array( PHP_BINARY, '-r', $script, ABSPATH . 'wp-load.php' ) ) )->result();
			wp_cache_flush();
		}

		$this->assertSame( array( false, 0 ), get_option( 'seen_by_event' ) );
		$this->assertSame( array( true, 1 ), get_option( 'seen_by_import' ) );
	}

	public function test_a_row_that_ends_a_cron_run_fails_alone_with_its_cause() {
		$this->plugin( self::WITNESS . 'add_action( "save_post", fn( $id ) => "Bad" === get_the_title( $id ) && trigger_error( "No such title.", E_USER_ERROR ) ); ini_set( "error_log", "/dev/null" );' );
		$job = $this->queue_alone( array( array( 'post_title' ), array( 'Bad' ), array( 'Good' ) ) );
		for ( $run = 0; $run < 4; ++$run ) {
			$this->run_cron();
		}

		$this->assertSame( 'done', $this->call( 'GET', "/jobs/{$job}" )['state'] );
		$this->assertStringContainsString( 'No such title.', $this->call( 'GET', "/jobs/{$job}/entries", array( 'list' => 'problems' ) )['entries'][0]['problems'][0]['message'] );
	}

	public function test_a_step_is_left_for_later_when_another_event_crashes_the_run() {
		$this->plugin( self::WITNESS . 'add_action( "other_event", fn() => intdiv( 1, 0 ) ); ini_set( "error_log", "/dev/null" );' );
		$this->queue_alone( self::SIZE );
		wp_schedule_single_event( time(), 'other_event' );
		$this->run_cron();
		$this->assertSame( array(), self::slugs() );

		$this->run_queue();
		$this->assertCount( 1, self::slugs() );
	}

	/**
	 * @testWith ["web"]
	 *           ["command"]
	 */
	public function test_later_actions_of_action_scheduler_do_not_see_the_import( $runner ) {
		if ( false === getenv( 'ACTION_SCHEDULER_DIR' ) ) {
			$this->markTestSkipped( 'Needs ACTION_SCHEDULER_DIR.' );
		}
		$this->scratch( '<?php require getenv( "ACTION_SCHEDULER_DIR" ) . "/action-scheduler.php";', WPMU_PLUGIN_DIR . '/test-scheduler.php' );
		$this->plugin( self::WITNESS . 'add_filter( "rowferry_step_seconds", "__return_zero" );' );
		$job = $this->queue_alone( self::SIZE );
		$id  = $this->call( 'GET', "/jobs/{$job}" )['background']['id'];

		$script  = "require \$argv[1]; Rowferry\Background\Queue::add( {$id}, -5 ); as_schedule_single_action( time() - 1, 'other_event' );";
		$script .= 'web' === $runner ? 'ActionScheduler::runner()->run();' : '';
		( new Command( array( PHP_BINARY, '-r', $script, ABSPATH . 'wp-load.php' ) ) )->result();
		if ( 'command' === $runner ) {
			$this->wp( array( 'action-scheduler', 'run' ) );
		}
		foreach ( array( 'actions', 'claims', 'groups', 'logs' ) as $name ) {
			Sql::execute( 'DROP TABLE ' . Sql::db()->prefix . "actionscheduler_{$name}" );
		}
		wp_cache_flush();

		$this->assertSame( array( false, 0 ), get_option( 'seen_by_event' ) );
		$this->assertSame( array( true, 1 ), get_option( 'seen_by_import' ) );
		$this->assertSame( 'command' === $runner ? 'done' : 'running', $this->call( 'GET', "/jobs/{$job}" )['state'], 'Only the command goes on to the next step.' );
	}

	public function test_a_step_runs_where_the_host_has_disabled_functions() {
		$this->queue( self::SIZE );
		$script = 'require $argv[1]; do_action( "rowferry_step", Rowferry\Background\Tasks::queued()[0]->id );';
		( new Command( array( PHP_BINARY, '-d', 'opcache.enable_cli=0', '-d', 'disable_functions=ignore_user_abort,set_time_limit,sleep', '-d', 'max_execution_time=60', '-r', $script, ABSPATH . 'wp-load.php' ) ) )->result();

		$this->assertCount( 1, self::slugs() );
	}
}
