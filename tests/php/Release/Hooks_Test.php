<?php
/**
 * The hooks of release 0.1.0, and plugins written against them.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Release;

final class Hooks_Test extends Release_Case {

	private const ONE_POST = array( array( 'post_title' ), array( 'Sorrel' ) );

	private const IMAGE = array( array( 'post_title', 'featured_image' ), array( 'Sorrel', 'https://images.example.com/sorrel.png' ) );

	public function test_the_released_example_plugin_works_as_it_is() {
		$this->add_plugin( "require '" . Released_Site::FIXTURES . "/plugins/example-plugin.php';" );

		$report = $this->report( 'node', 'import', $this->file( "Title;Preis\njam;3,50\ntea;-1\n" ), '--type=post' );

		$this->assert_has( array( 'created' => 1, 'problems' => array( array( 'row' => 3, 'column' => 'Preis', 'code' => 'negative_price' ) ) ), $report );
		$this->assert_has( array( 'post_title' => 'Jam', 'meta' => array( 'price' => array( '3.50' ) ) ), $this->post_titled( 'Jam' ) );
		$this->assertContains( 'create', get_option( 'example_last_batch' ) );
		$this->assertSame( 'done: 1 created', get_option( 'example_last_job' ) );
	}

	public function test_a_target_of_another_plugin_plans_imports_exports_and_undoes() {
		$notes    = array( 'target' => 'notes', 'type' => 'note' );
		$settings = $notes + array( 'match' => 'slug', 'options' => array( 'shout' => '1' ) );
		$table    = array( array( 'slug', 'text' ), array( 'gate', 'oil it' ), array( 'hedge', 'cut it' ), array( 'hive', 'feed it' ), array( 'locked', 'x' ) );
		delete_option( 'notes_written_together' );

		$plans = $this->plan( $table, $settings );
		$this->assert_has( array( 'outcome' => 'update', 'label' => 'Note gate', 'changes' => array( 'text' => array( 'Leave it open', 'OIL IT' ) ) ), $plans[0] );
		$this->assert_has( array( array( 'code' => 'note_locked', 'field' => 'slug', 'message' => 'The note “locked” is locked.' ) ), $plans[3]['problems'] );

		$import = $this->import( $table, $settings );
		$this->assertSame( array( 'update', 'create', 'create', 'error' ), array_column( $import['results'], 'outcome' ) );
		$this->assertSame( '2', get_option( 'notes_written_together' ), 'The new notes went to write_many().' );

		$export = $this->command( 'wp', array( 'export', '--target=notes', '--starts=h', '--fields=slug,text', '--no-bom' ) );
		$this->assertSame( "\"slug\",\"text\"\r\n\"hedge\",\"CUT IT\"\r\n\"hive\",\"FEED IT\"\r\n", $export->output, $export->errors );

		$this->undo( $import['job'] );
		$this->assertSame( 'Leave it open', get_option( 'note_gate' ) );
		$this->assertFalse( get_option( 'note_hedge' ) );

		$this->undo( self::job( 'notes' ) );
		$this->assertSame( 'Shut it', get_option( 'note_gate' ) );
		$this->assertFalse( get_option( 'note_shed' ) );
	}

	public function test_a_refusal_from_another_plugins_writer_fails_its_row_with_its_code() {
		$import = $this->import( array( array( 'slug', 'text' ), array( 'full', 'x' ) ), array( 'target' => 'notes', 'type' => 'note' ) );

		$this->assert_has( array( 'outcome' => 'error', 'problems' => array( array( 'code' => 'notes_full' ) ) ), $import['results'][0] );
	}

	public function test_rowferry_targets_gets_the_built_in_targets_under_the_released_types() {
		$this->add_plugin(
			'add_filter( "rowferry_targets", function ( array $targets ) {
				$describe = fn( Rowferry\Targets\Target $target ) => $target->name();
				$posts    = array_combine( array_map( $describe, $targets ), $targets )["posts"];
				update_option( "seen", array(
					"names"  => array_fill_keys( array_map( $describe, $targets ), true ),
					"fields" => $posts->fields( "post" ) instanceof Rowferry\Fields\Fields,
					"field"  => $posts->fields( "post" )->get( "meta:size" ) instanceof Rowferry\Fields\Field,
					"title"  => $posts->reader()->read( array( "5" ), array( "post_title" ) )["5"]->value( "post_title" ),
				) );
				return array( $posts );
			}, 99 );'
		);

		$this->assertSame( array( 'posts' ), array_column( $this->get( '/import/targets' ), 'name' ) );
		$names = array_fill_keys( array( 'posts', 'users', 'terms', 'comments', 'meta', 'table' ), true );
		$this->assert_has( array( 'names' => $names, 'fields' => true, 'field' => true, 'title' => 'Thaw' ), get_option( 'seen' ) );
	}

	public function test_rowferry_fields_adds_a_field_to_each_kind_of_record() {
		$this->add_plugin( 'add_filter( "rowferry_fields", fn( array $fields, string $kind ) => array( ...$fields, new Rowferry\Fields\Field( "meta:of_{$kind}", "Own" ) ), 10, 2 );' );

		foreach ( array( 'post' => 'page', 'user' => 'user', 'term' => 'category', 'comment' => 'comment' ) as $kind => $type ) {
			$fields = $this->get( '/import/fields', array( 'target' => "{$kind}s", 'type' => $type ) )['fields'];
			$this->assert_has( array( array( 'name' => "meta:of_{$kind}", 'label' => 'Own' ) ), $fields );
		}
	}

	public function test_the_hooks_of_a_row_a_batch_and_a_job_get_their_arguments() {
		$calls = $this->listen( 'rowferry_row', 'rowferry_batch_applied', 'rowferry_job_ended' );

		$job = $this->import( self::ONE_POST, array( 'type' => 'page' ) )['job'];

		$result = array( 'row' => 2, 'outcome' => 'create', 'id' => (string) $this->post_titled( 'Sorrel' )['ID'] );
		$this->assertSame( array( array( 'post_title' => 'Sorrel' ), 'posts', 'page', 2 ), array_slice( $calls( 'rowferry_row' )[0], 0, 4 ) );
		$this->assert_has( array( array( $job, array( $result ), 'posts' ) ), $calls( 'rowferry_batch_applied', 3 ) );
		$this->assert_has( array( array( $job, 'done', array( 'create' => 1 ) ) ), $calls( 'rowferry_job_ended', 3 ) );
	}

	public function test_rowferry_job_ended_tells_of_a_cancelled_job() {
		$calls = $this->listen( 'rowferry_job_ended' );

		$this->post( '/jobs/' . self::job( 'closed_page' ) . '/end', array( 'state' => 'cancelled' ) );

		$this->assert_has( array( array( self::job( 'closed_page' ), 'cancelled', array( 'create' => 2 ) ) ), $calls( 'rowferry_job_ended', 3 ) );
	}

	/**
	 * @dataProvider commands
	 */
	public function test_fast_mode_tells_of_the_posts_that_it_inserts_and_deletes( $command ) {
		$calls = $this->listen( 'rowferry_posts_inserted', 'rowferry_posts_deleted' );

		$job = $this->report( $command, 'import', $this->file( "post_title,post_status\nOat,draft\nRye,draft\n" ), '--fast' )['job'];
		$ids = array( $this->post_titled( 'Oat' )['ID'], $this->post_titled( 'Rye' )['ID'] );
		$this->undo( $job );

		$this->assertSame( array( array( $ids ) ), $calls( 'rowferry_posts_inserted', 1 ) );
		$deleted = array_merge( ...array_column( $calls( 'rowferry_posts_deleted' ), 0 ) );
		sort( $deleted );
		$this->assertSame( $ids, $deleted );
	}

	public function test_the_filters_of_days_set_when_jobs_and_exports_expire() {
		$this->add_plugin( "add_filter( 'rowferry_journal_days', fn( \$days ) => \$days + 1 ); add_filter( 'rowferry_export_days', fn( \$days ) => \$days + 1 );" );
		$days = static fn( $item ) => (int) round( ( strtotime( $item['expires'] ) - strtotime( $item['started'] ) ) / DAY_IN_SECONDS );

		$this->assertSame( 31, $days( $this->get( '/jobs/' . self::job( 'posts' ) ) ) );
		$this->assertSame( 8, $days( $this->post( '/export/tasks', array( 'target' => 'posts', 'type' => 'page' ) ) ) );
	}

	public function test_the_filters_of_seconds_limit_a_batch_and_a_step() {
		$this->add_plugin( "add_filter( 'rowferry_batch_seconds', '__return_zero' ); add_filter( 'rowferry_step_seconds', '__return_zero' );" );
		$calls = $this->listen( 'rowferry_lock_seconds', 'rowferry_step' );

		list( $job, $rows ) = $this->start( array( ...self::ONE_POST, array( 'Cress' ) ) );
		$this->assertCount( 1, $this->post( "/jobs/{$job}/batches", compact( 'rows' ) )['results'] );
		$this->assertSame( 30, $calls( 'rowferry_lock_seconds' )[0][0] );
		$this->post( "/jobs/{$job}/end" );

		$this->run_cron();
		$task  = $this->get( '/jobs/' . self::job( 'queued' ) )['background'];
		$steps = array_keys( array_column( $calls( 'rowferry_step' ), 0 ), $task['id'], true );
		$this->assertSame( 'done', $task['state'] );
		$this->assertGreaterThan( 1, count( $steps ), 'Two staged batches take more than one step.' );
	}

	public function image_filters() {
		return array(
			'size'           => array( "add_filter( 'rowferry_image_bytes', fn() => 10 );", false ),
			'pixels'         => array( "add_filter( 'rowferry_image_pixels', fn() => 63 );", false ),
			'private hosts'  => array( "add_filter( 'rowferry_image_private_hosts', '__return_empty_array', 99 );", false ),
			'host addresses' => array( "add_filter( 'rowferry_image_host_addresses', '__return_empty_array', 99 );", false ),
			'none'           => array( '', true ),
		);
	}

	/**
	 * Without the filter, plugins/host.php lets the image through, by way of the last two hooks.
	 *
	 * @dataProvider image_filters
	 */
	public function test_the_filters_of_images_decide_what_is_downloaded( $plugin, $is_downloaded ) {
		$this->add_plugin( $plugin );

		$import = $this->import( self::IMAGE );

		$this->assertSame( $is_downloaded, has_post_thumbnail( $this->post_titled( 'Sorrel' )['ID'] ), wp_json_encode( $import ) );
	}

	/**
	 * Notes the arguments of hooks on the served site. Gives a function that lists a hook's calls, each cut to some arguments.
	 */
	private function listen( ...$hooks ) {
		$log = $this->file( '' );
		foreach ( $hooks as $hook ) {
			$this->add_plugin(
				"add_filter( '{$hook}', function ( ...\$args ) {
					file_put_contents( '{$log}', json_encode( array( '{$hook}' => \$args ) ) . PHP_EOL, FILE_APPEND );
					return \$args[0];
				}, 10, 99 );"
			);
		}

		return static function ( $hook, $arguments = null ) use ( $log ) {
			$calls = array_column( array_map( static fn( $line ) => json_decode( $line, true ), file( $log ) ), $hook );

			return array_map( static fn( $args ) => array_slice( $args, 0, $arguments ), $calls );
		};
	}
}
