<?php
/**
 * Hosts whose PHP lacks extensions, or has functions disabled.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Hosts;

use Rowferry\Runtime\Lower_Case;
use Rowferry\Tests\Images\Fake_Web;
use Rowferry\Tests\Images\Image_Case;
use Rowferry\Tests\Support\Wp_Cli;

final class Php_Functions_Test extends Image_Case {

	use Wp_Cli;

	/** Without the first two, WordPress takes cURL to be missing. */
	private const DISABLED = 'curl_init,curl_exec,mb_strtolower,ignore_user_abort,set_time_limit,gethostbynamel,dns_get_record';

	private function import_restricted( $csv, ...$flags ) {
		// Compiled code has the answers of function_exists() built in, so this process shares none.
		$php = array( '-d', 'opcache.enable_cli=0', '-d', 'disable_functions=' . self::DISABLED );

		list( , $output, $notices ) = $this->wp( array( 'rowferry', 'import', '-', '--format=json', ...$flags ), $csv, $php );
		$this->assertJson( $output, $notices );

		return $output;
	}

	public function test_every_capital_gets_the_small_letter_that_mbstring_gives_it() {
		$characters = array_map( 'mb_chr', array_merge( range( 1, 0xd7ff ), range( 0xe000, 0x1ffff ) ) );
		$capitals   = preg_grep( '/[\p{Lu}\p{Lt}]/u', $characters );
		// PCRE and mbstring may know different releases of Unicode.
		$capitals = array_filter( $capitals, static fn( $capital ) => 1 === preg_match( "/{$capital}/iu", mb_strtolower( $capital ) ) && mb_strtolower( $capital ) !== $capital );

		$this->assertGreaterThan( 1300, count( $capitals ) );
		$this->assertSame( array_map( 'mb_strtolower', $capitals ), array_map( array( Lower_Case::class, 'without_mbstring' ), $capitals ) );
		$this->assertSame( mb_strtolower( 'İstanbul, ÉTÉ ß 東京' ), Lower_Case::without_mbstring( 'İstanbul, ÉTÉ ß 東京' ) );
	}

	public function test_names_that_differ_in_case_are_one_term_without_mbstring() {
		$this->import_restricted( "post_title,tax:post_tag\nA,Été|été\nB,ÉTÉ|МОСКВА|Москва\n" );

		$this->assertCount( 2, get_terms( array( 'taxonomy' => 'post_tag', 'hide_empty' => false ) ) );
	}

	public function test_images_arrive_whole_without_curl_and_gethostbynamel() {
		$server = proc_open( array( PHP_BINARY, __DIR__ . '/../Images/serve-images.php' ), array( 1 => array( 'pipe', 'w' ) ), $pipes );
		try {
			$port = explode( ':', trim( fgets( $pipes[1] ) ) )[1];
			// The test site would answer for the network and for the look-up, which for this name never leaves the machine.
			$this->plugin(
				"remove_all_filters( 'pre_http_request' ); remove_all_filters( 'rowferry_image_host_addresses' );
				add_filter( 'pre_option_upload_path', fn() => '{$this->uploads}' );
				add_filter( 'http_allowed_safe_ports', fn() => array( {$port} ) );
				add_filter( 'rowferry_image_bytes', fn() => 100000 );
				add_filter( 'rowferry_image_private_hosts', fn() => array( 'localhost' ) );"
			);
			$csv = "post_title,featured_image\n";
			foreach ( array( 'chunked', 'gzip', 'deflate', 'gzip-chunked', 'cut', 'chunked-cut', 'gzip-cut', 'gzip-large' ) as $way ) {
				$csv .= "{$way},http://localhost:{$port}/{$way}\n";
			}
			$report = $this->import_restricted( $csv );
		} finally {
			proc_terminate( $server, 9 );
			proc_close( $server );
		}

		$this->assertEqualsCanonicalizing( array( 'chunked.png', 'deflate.png', 'gzip-chunked.png', 'gzip.png' ), $this->files(), $report );
		foreach ( $this->files() as $file ) {
			$this->assertStringEqualsFile( wp_get_upload_dir()['path'] . "/{$file}", Fake_Web::png() );
		}
		$this->assertStringContainsString( 'only a part', $report );
		$this->assertStringContainsString( 'larger than', $report );
	}
}
