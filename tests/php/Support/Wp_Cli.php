<?php
/**
 * Runs the real WP-CLI against the test site.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Support;

trait Wp_Cli {

	private $scratch_files = array();

	/**
	 * Gives the exit status, standard output and standard error.
	 */
	protected function wp( array $args, $input = '', array $php = array() ) {
		$result = ( new Command( self::wp_words( $args, $php ), $input, array( 'PAGER' => 'cat' ) ) )->result();
		wp_cache_flush();

		return $result;
	}

	/**
	 * Runs `wp rowferry import` on a text, and gives its JSON report with the exit `status` and the `notices`.
	 */
	protected function wp_import( $csv, ...$flags ) {
		list( $status, $output, $notices ) = $this->wp( array( 'rowferry', 'import', '-', '--format=json', ...$flags ), $csv );
		$this->assertJson( $output, $notices );

		return json_decode( $output, true ) + compact( 'status', 'notices' );
	}

	protected static function wp_words( array $args, array $php = array() ) {
		return array( PHP_BINARY, ...$php, dirname( __DIR__, 3 ) . '/vendor/wp-cli/wp-cli/php/boot-fs.php', '--path=' . ABSPATH, '--allow-root', '--no-color', ...$args );
	}

	protected function assert_has( array $expected, array $report ) {
		$this->assertSame( $expected, array_merge( array_fill_keys( array_keys( $expected ), 'missing' ), array_intersect_key( $report, $expected ) ), wp_json_encode( $report ) );
	}

	/**
	 * A path that is removed after the test.
	 */
	protected function scratch( $contents = null, $path = null ) {
		$path                ??= sys_get_temp_dir() . '/rowferry-' . wp_generate_password( 12, false ) . '.csv';
		$this->scratch_files[] = $path;
		if ( null !== $contents ) {
			file_put_contents( $path, $contents );
		}

		return $path;
	}

	/**
	 * A must-use plugin for the processes that this test starts. It loads after Rowferry.
	 */
	protected function plugin( $code ) {
		$this->scratch( "<?php add_action( 'plugins_loaded', function () { {$code} } );", WPMU_PLUGIN_DIR . '/test-' . count( $this->scratch_files ) . '.php' );
	}

	/**
	 * @after
	 */
	public function remove_scratch_files() {
		array_map( 'unlink', array_filter( $this->scratch_files, 'is_file' ) );
	}
}
