<?php
/**
 * The base of the tests that hold today's code to release 0.1.0.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Release;

use PHPUnit\Framework\TestCase;

/**
 * Starts each test on the site as the release left it, just after the plugin's files were updated. Today's code runs
 * only in other processes, over HTTP and as commands, so these tests need none of its classes.
 *
 * A change that fails one of these tests breaks someone's program or data. Change the code, not the test.
 */
abstract class Release_Case extends TestCase {

	protected const FILES = Released_Site::FIXTURES . '/files';

	protected const RECORDED = Released_Site::FIXTURES . '/recorded';

	private const ROOT = __DIR__ . '/../../..';

	private static $server;

	private static $restore;

	private $files = array();

	private $log_size;

	public static function setUpBeforeClass(): void {
		if ( is_multisite() ) {
			self::markTestSkipped( 'The recording is of a single site.' );
		}
		self::$restore = Released_Site::back_up();
		self::$server  = new Program( array( ...self::php(), '-S', '127.0.0.1:0', '-t', ABSPATH ) );
	}

	public static function tearDownAfterClass(): void {
		self::$server = null;
		if ( null !== self::$restore ) {
			( self::$restore )();
		}
	}

	protected function setUp(): void {
		Released_Site::load();
		$this->add_plugin( "require '" . Released_Site::FIXTURES . "/plugins/host.php';" );
		clearstatcache();
		$this->log_size = filesize( WP_DEBUG_LOG );
	}

	protected function assertPostConditions(): void {
		$this->assertSame( '', file_get_contents( WP_DEBUG_LOG, false, null, $this->log_size ), 'PHP logged an error.' );
	}

	protected function tearDown(): void {
		array_map( 'unlink', array_filter( $this->files, 'is_file' ) );
	}

	/**
	 * Adds a must-use plugin for the rest of the test.
	 */
	protected function add_plugin( $code ) {
		$this->file( "<?php {$code}", WPMU_PLUGIN_DIR . '/release-' . md5( $code ) . '.php' );
	}

	/**
	 * Writes a file that is removed after the test, and gives its path.
	 */
	protected function file( $contents, $path = null ) {
		$path        ??= sys_get_temp_dir() . '/rowferry-' . wp_generate_uuid4() . '.csv';
		$this->files[] = $path;
		file_put_contents( $path, $contents );

		return $path;
	}

	/**
	 * The number of a recorded job.
	 */
	protected static function job( $name ) {
		return Released_Site::recorded( 'site' )['jobs'][ $name ];
	}

	/**
	 * Requests an address below the site's, and gives the `status`, the `headers` as one text, and the `body`.
	 */
	protected function http( $method, $address, $body = '', $type = 'application/json', $user = 'admin' ) {
		$login   = '' === $user ? array() : array( 'Authorization: Basic ' . base64_encode( "{$user}:any" ) );
		$options = array(
			'method'          => $method,
			'header'          => array( "Content-Type: {$type}", ...$login ),
			'content'         => $body,
			'ignore_errors'   => true,
			'follow_location' => false,
			'timeout'         => 120,
		);

		$stream  = fopen( self::$server->address() . $address, 'r', false, stream_context_create( array( 'http' => $options ) ) );
		$headers = stream_get_meta_data( $stream )['wrapper_data'];
		$body    = stream_get_contents( $stream );
		wp_cache_flush();

		return array( 'status' => (int) explode( ' ', $headers[0] )[1], 'headers' => implode( "\n", $headers ), 'body' => $body );
	}

	protected static function route( $path, array $query = array() ) {
		return '/index.php?' . http_build_query( array( 'rest_route' => "/rowferry/v1{$path}" ) + $query );
	}

	protected function get( $path, array $query = array() ) {
		return $this->answer( $this->http( 'GET', self::route( $path, $query ) ) );
	}

	protected function post( $path, array $data = array() ) {
		return $this->answer( $this->http( 'POST', self::route( $path ), wp_json_encode( (object) $data ) ) );
	}

	/**
	 * Starts a job for a table whose first row is the fields. Gives its number, and its rows as a batch has them.
	 */
	protected function start( array $table, array $settings = array() ) {
		$request = self::request_for( $table, $settings );

		return array( $this->post( '/jobs', array( 'settings' => $request['settings'] ) )['id'], $request['rows'] );
	}

	/**
	 * Imports such a table, and gives the `job` and the `results`.
	 */
	protected function import( array $table, array $settings = array() ) {
		list( $job, $rows ) = $this->start( $table, $settings );

		// A slow machine may need several requests.
		$results = array();
		foreach ( $rows as $row ) {
			if ( ! in_array( $row['row'], array_column( $results, 'row' ), true ) ) {
				$results = $this->post( "/jobs/{$job}/batches", compact( 'rows' ) )['results'];
			}
		}
		$this->post( "/jobs/{$job}/end", array( 'state' => 'done' ) );

		return compact( 'job', 'results' );
	}

	protected function plan( array $table, array $settings = array() ) {
		return $this->post( '/plans', self::request_for( $table, $settings ) )['results'];
	}

	/**
	 * Undoes a job, which has to leave nothing alone.
	 */
	protected function undo( $job ) {
		$requests = 0;
		do {
			$answer = $this->post( "/jobs/{$job}/undo" );
		} while ( 'undone' !== $answer['state'] && ++$requests < 20 );

		$this->assertSame( 'undone', $answer['state'] );
		if ( 0 !== $answer['kept'] ) {
			$this->fail( "The undo of job {$job} kept: " . wp_json_encode( $this->get( "/jobs/{$job}/entries", array( 'list' => 'kept' ) ) ) );
		}
	}

	/**
	 * Requests wp-cron.php, as a host's cron does, until nothing of Rowferry's is due.
	 */
	protected function run_cron() {
		for ( $requests = 0; $requests < 20; ++$requests ) {
			$due = array_merge( array(), ...array_values( wp_get_ready_cron_jobs() ) );
			if ( array() === preg_grep( '/^rowferry_/', array_keys( $due ) ) ) {
				return;
			}
			$this->http( 'GET', '/wp-cron.php', '', 'text/plain', '' );
		}
		$this->fail( 'The queue does not come to an end.' );
	}

	/**
	 * Downloads the file of a task.
	 */
	protected function download( $url ) {
		$response = $this->http( 'GET', substr( $url, strlen( site_url() ) ) );
		$this->assertSame( 200, $response['status'], $response['body'] );

		return $response['body'];
	}

	/**
	 * Runs today's `wp rowferry` (`wp`) or Node command (`node`).
	 */
	protected function command( $command, array $args, $input = '' ): Program {
		$wp_cli = array( ...self::php(), self::ROOT . '/vendor/wp-cli/wp-cli/php/boot-fs.php', '--path=' . ABSPATH, '--allow-root', 'rowferry' );
		$node   = array( 'node', self::ROOT . '/build/cli.js' );
		if ( 'node' === $command ) {
			$this->assertFileExists( $node[1], 'Run npm run build first.' );
		}
		if ( 'node' === $command && in_array( $args[0], array( 'import', 'undo' ), true ) ) {
			$args = array( ...$args, '--url', self::$server->address(), '--user', 'admin' );
		}

		return ( new Program( array( ...( 'wp' === $command ? $wp_cli : $node ), ...$args ), $input ) )->finish();
	}

	/**
	 * Runs `import` or `undo`, and gives its JSON with the exit `status`.
	 */
	protected function report( $command, ...$args ) {
		$program = $this->command( $command, array( ...$args, 'wp' === $command ? '--format=json' : '--json' ) );
		$this->assertJson( $program->output, $program->errors );

		return array( 'status' => $program->status ) + json_decode( $program->output, true );
	}

	public function commands() {
		return array( 'WP-CLI' => array( 'wp' ), 'Node' => array( 'node' ) );
	}

	/**
	 * Passes when today's data has all that is expected, and perhaps more. See Subset.
	 */
	protected function assert_has( $expected, $today, $message = '' ) {
		$differences = Subset::differences( $expected, $today );

		$this->assertSame( array(), $differences, trim( $message . ' ' . substr( (string) wp_json_encode( $today ), 0, 2000 ) ) );
	}

	/**
	 * The only post with a title: its columns, `meta`, `tags`, `categories` and `sticky`. Null if there is none.
	 */
	protected function post_titled( $title ) {
		global $wpdb;

		$ids = $wpdb->get_col( $wpdb->prepare( "SELECT ID FROM {$wpdb->posts} WHERE post_title = %s AND post_type IN ('post', 'page')", $title ) );
		$this->assertLessThan( 2, count( $ids ), "There are several posts called {$title}." );
		if ( array() === $ids ) {
			return null;
		}

		$id    = (int) $ids[0];
		$names = static function ( $taxonomy ) use ( $id ) {
			// Databases differ in how they sort punctuation.
			$names = wp_get_object_terms( $id, $taxonomy, array( 'fields' => 'names' ) );
			sort( $names, SORT_STRING );

			return implode( ', ', $names );
		};

		return get_object_vars( get_post( $id ) ) + array(
			'meta'       => get_post_meta( $id ),
			'tags'       => $names( 'post_tag' ),
			'categories' => $names( 'category' ),
			'sticky'     => is_sticky( $id ),
		);
	}

	/**
	 * PHP, keeping the code that it compiles in the site's folder. Compiling WordPress is most of a command's time.
	 */
	private static function php() {
		$cache = WP_CONTENT_DIR . '/release-opcache';
		wp_mkdir_p( $cache );

		return array( PHP_BINARY, '-d', 'opcache.enable_cli=1', '-d', "opcache.file_cache={$cache}" );
	}

	private function answer( array $response ) {
		$this->assertSame( 200, $response['status'], $response['body'] );

		return json_decode( $response['body'], true, 512, JSON_THROW_ON_ERROR );
	}

	private static function request_for( array $table, array $settings ) {
		$fields = array_shift( $table );
		$usual  = array( 'target' => 'posts', 'type' => 'post', 'fields' => $fields, 'mode' => isset( $settings['match'] ) ? 'upsert' : 'create' );
		$rows   = array_map( static fn( $cells, $index ) => array( 'row' => $index + 2, 'cells' => $cells ), $table, array_keys( $table ) );

		return array( 'settings' => $settings + $usual, 'rows' => $rows );
	}
}
