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
		$boot    = dirname( __DIR__, 3 ) . '/vendor/wp-cli/wp-cli/php/boot-fs.php';
		$streams = array( tmpfile(), tmpfile(), tmpfile() );
		fwrite( $streams[0], $input );
		rewind( $streams[0] );

		// phpcs:ignore WordPress.PHP.DiscouragedPHPFunctions -- The command is what is tested.
		$status = proc_close( proc_open( array( PHP_BINARY, ...$php, $boot, '--path=' . ABSPATH, '--allow-root', '--no-color', ...$args ), $streams, $pipes, null, array( 'PAGER' => 'cat' ) + getenv() ) );
		array_map( 'rewind', $streams );
		wp_cache_flush();

		return array( $status, stream_get_contents( $streams[1] ), stream_get_contents( $streams[2] ) );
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
