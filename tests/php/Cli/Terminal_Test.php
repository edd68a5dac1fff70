<?php
/**
 * What the commands print of cells, headers and file names.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Cli;

use Rowferry\Tests\Support\Site_Case;
use Rowferry\Tests\Support\Wp_Cli;

final class Terminal_Test extends Site_Case {

	use Wp_Cli;

	private const CODES = "a\e[2J\x07\u{9B}31m\x7F\u{202E}z";

	private const CONTROL = '/[\x00-\x08\x0B-\x1F\x7F]|\xC2[\x80-\x9F]|\xE2\x80\xAE/';

	/**
	 * @testWith ["table"]
	 *           ["json"]
	 *           ["yaml"]
	 */
	public function test_an_import_prints_no_control_character( $format ) {
		$csv = 'title,status,' . self::CODES . "\nJam," . self::CODES . ",1\n";

		list( $status, $output, $notices ) = $this->wp( array( 'rowferry', 'import', '-', '--dry-run', "--format={$format}" ), $csv );

		$this->assertSame( 1, $status );
		$this->assertStringContainsString( '31m', 'table' === $format ? $notices : $output );
		$this->assertDoesNotMatchRegularExpression( self::CONTROL, $output . $notices );
	}

	public function test_json_keeps_a_header_exactly() {
		$report = $this->wp_import( 'title,' . self::CODES . "\nJam,nonsense\n", '--dry-run', '--map=' . self::CODES . '=post_status' );

		$this->assertSame( self::CODES, $report['problems'][0]['column'] );
	}

	public function test_a_files_name_is_printed_without_its_control_characters() {
		$path = $this->scratch( null, sys_get_temp_dir() . '/rowferry-' . uniqid() . "\e[2J\x9B.csv" );

		$missing  = $this->wp( array( 'rowferry', 'import', $path ) )[2];
		$exported = $this->wp( array( 'rowferry', 'export', "--file={$path}" ) )[1];

		$this->assertStringContainsString( " [2J\u{FFFD}.csv is not a file", $missing );
		$this->assertStringContainsString( " [2J\u{FFFD}.csv.", $exported );
	}

	public function test_what_a_plugin_prints_is_spelled_out() {
		$this->plugin( "add_filter( 'rowferry_targets', function ( \$targets ) { echo '" . self::CODES . "'; return \$targets; } );" );

		$report = $this->wp_import( "title\nJam\n" );

		$this->assertStringContainsString( 'a\u001b[2J', $report['notices'] );
		$this->assertDoesNotMatchRegularExpression( self::CONTROL, $report['notices'] );
	}

	public function test_an_export_is_exact_in_a_pipe_and_spelled_out_on_a_terminal() {
		$post  = $this->post( array( 'meta_input' => array( 'note' => self::CODES ) ) );
		$flags = array( 'rowferry', 'export', "--ids={$post}", '--fields=meta:note', '--no-bom' );

		$this->assertSame( "\"meta:note\"\r\n\"" . self::CODES . "\"\r\n", $this->wp( $flags )[1] );
		$this->assertStringContainsString( '"a\u001b[2J\u0007\u009b31m\u007f\u202ez"', self::on_terminal( $flags ) );
	}

	private static function on_terminal( array $args ) {
		// phpcs:ignore WordPress.PHP.DiscouragedPHPFunctions, WordPress.PHP.NoSilencedErrors -- The command is what is tested.
		$process = @proc_open( self::wp_words( $args ), array( 1 => array( 'pty' ) ), $pipes );
		if ( false === $process ) {
			self::markTestSkipped( 'This PHP cannot open a terminal.' );
		}
		// phpcs:ignore WordPress.PHP.NoSilencedErrors -- A terminal ends with an error when its program has gone.
		$shown = @stream_get_contents( $pipes[1] );
		proc_close( $process );

		return $shown;
	}
}
