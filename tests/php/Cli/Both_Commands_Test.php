<?php
/**
 * `wp rowferry import` beside the Node command.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Cli;

use Rowferry\Tests\Support\Both_Commands;
use Rowferry\Tests\Support\Exports;
use Rowferry\Tests\Support\Site_Case;
use Rowferry\Tests\Support\Tables;

final class Both_Commands_Test extends Site_Case {

	use Both_Commands;
	use Exports;

	public function files() {
		$root = dirname( __DIR__, 3 );

		return array(
			'own format'               => array( file_get_contents( "{$root}/tests/fixtures/own-format.csv" ), array(), array( 'post_title', 'source_id', 'meta:a "b"' ) ),
			'the sample'               => array( file_get_contents( "{$root}/docs/sample.csv" ), array( '--rest=meta' ), array( 'post_title', 'post_content', 'post_date', 'post_author', 'tax:category', 'tax:post_tag', 'meta:subtitle' ) ),
			'headers in capitals'      => array( "TITLE,META:SKU,TAX:POST_TAG\nA,1,\"a, b\"\nB,2,c\n", array(), array( 'post_title', 'meta:sku', 'tax:post_tag' ) ),
			'saved again, with faults' => array(
				"\xFF\xFE" . iconv( 'UTF-8', 'UTF-16LE', "Slug;Title;Date;Status;Parent;Order;Nr\rb;Bär;04.03.24 07:30;Published;a;-2;007\r;;;;;;\ra;A;31.12.2023;draft;;1;'=1\ra;Twin;1.1.2020;;;;\rc;C;31.02.2024;;;;\rd;D;1.1.2020;live;;;\re;E;1.1.2020;;d;;\rsample-page;New;2.1.2020;;;;\r" ),
				array( '--type=page', '--match=slug', '--map=Nr=meta:nr' ),
				array( 'post_name', 'post_title', 'post_date', 'post_status', 'menu_order', 'meta:nr' ),
			),
		);
	}

	/**
	 * @dataProvider files
	 */
	public function test_they_make_the_same_of_a_file( $file, $flags, $fields ) {
		add_post_meta( 1, 'sku', '0' );
		$fresh = Tables::dump();
		$made  = array();
		foreach ( array( 'node', 'wp' ) as $command ) {
			Tables::restore( $fresh );
			$report = $this->finish( $this->start_import( $command, $this->scratch( $file ), $flags ) );
			foreach ( array( 'problems', 'warnings' ) as $list ) {
				$report[ $list ] = array_map( static fn( $problem ) => array( $problem['row'], $problem['column'], $problem['code'] ), $report[ $list ] );
			}
			$type             = in_array( '--type=page', $flags, true ) ? 'page' : 'post';
			$made[ $command ] = array( 'cells' => self::export( compact( 'type', 'fields' ) ) ) + array_diff_key( $report, array_flip( array( 'job', 'notices' ) ) );
		}

		$this->assertGreaterThan( 1, $made['wp']['created'] );
		$this->assertEquals( $made['node'], $made['wp'] );
		$this->assertSame( $made['node']['cells'], $made['wp']['cells'] );
	}

	/**
	 * @testWith ["wp", ["--quiet"]]
	 *           ["node", []]
	 */
	public function test_what_does_not_fit_a_template_is_named( $command, $flags ) {
		$template = array(
			'options' => array( 'new_staus' => 'publish', 'new_status' => 'draft' ),
			'columns' => array( array( 'header' => 'A', 'field' => 'post_title' ), array( 'header' => 'B', 'field' => 'tax:colour' ) ),
			'layout'  => array( 'delimiter' => ',', 'quote' => '"', 'escape' => 'double', 'spacing' => 'none', 'headerRow' => 2, 'firstRow' => 3, 'omitsTrailingBlanks' => false ),
		) + json_decode( file_get_contents( dirname( __DIR__, 2 ) . '/fixtures/recipes/template.json' ), true );
		$flags    = array( '--dry-run', '--template=' . $this->scratch( wp_json_encode( $template ) ), ...$flags );
		$notices  = fn( $file ) => $this->start_import( $command, $this->scratch( $file ), $flags )->result()[2];

		$this->assertStringContainsString( 'does not have: tax:colour, new_staus.', $notices( "List\nA,B\na,b\n" ) );
		$this->assertStringContainsString( 'header in row 2.', $notices( "A,B\nw,x\ny,z\n" ) );
	}

	/**
	 * @testWith ["wp"]
	 *           ["node"]
	 */
	public function test_an_open_decimal_mark_is_settled_as_without_a_template( $command ) {
		global $wpdb;
		$wpdb->query( "CREATE TABLE {$wpdb->prefix}prices (sku varchar(10) NOT NULL PRIMARY KEY, price decimal(9,3))" );
		$template = array(
			'target'  => 'table',
			'type'    => "{$wpdb->prefix}prices",
			'columns' => array( array( 'header' => 'sku', 'field' => 'sku' ), array( 'header' => 'price', 'field' => 'price' ) ),
		) + json_decode( file_get_contents( dirname( __DIR__, 2 ) . '/fixtures/recipes/template.json' ), true );
		$flags    = array( '--template=' . $this->scratch( wp_json_encode( $template ) ) );

		try {
			foreach ( array( "sku,price\na,1.234\n", "sku;price\nb;3,50\nc;1.234\n" ) as $file ) {
				$this->finish( $this->start_import( $command, $this->scratch( $file ), $flags ) );
			}
			$this->assertEquals( array( 1.234, 3.5, 1234 ), $wpdb->get_col( "SELECT price FROM {$wpdb->prefix}prices ORDER BY sku" ) );
		} finally {
			$wpdb->query( "DROP TABLE {$wpdb->prefix}prices" );
		}
	}

	/**
	 * @testWith ["wp"]
	 *           ["node"]
	 */
	public function test_the_summary_is_printed_and_in_the_json_and_counts_only_rows_that_go_in( $command ) {
		// The second “a” is refused as a twin, and “c” because the row of its parent is.
		$path     = $this->scratch( "Slug,Title,Parent,Status,Agent\na,Sample Page,,,x\na,,,publish,x\nb,B,,sometime,x\nc,,b,private,x\n" );
		$expected = array( '1 new page, as a draft, by admin.', '1 new row has the same “Title” as a record on the site.', 'Not imported: Agent.' );

		foreach ( array( array( '--dry-run' ), array() ) as $flags ) {
			$report = $this->finish( $this->start_import( $command, $path, array( '--type=page', '--match=slug', ...$flags ) ) );

			$this->assertSame( $expected, array_column( $report['summary'], 'text' ) );
			$this->assertStringContainsString( "{$expected[0]}\n{$expected[1]} (--match=post_title)\n", $report['notices'] );
		}
	}

	/**
	 * @testWith ["wp"]
	 *           ["node"]
	 */
	public function test_an_import_that_is_killed_in_mid_row_continues_and_writes_each_row_once( $command ) {
		$titles = array_map( static fn( $number ) => "Row {$number}", range( 1, 12 ) );
		$path   = $this->scratch( "title,meta:a\n" . implode( ",x\n", $titles ) . ",x\n" );
		$hold   = $this->scratch( '' );
		$this->plugin(
			'add_filter( "rowferry_lock_seconds", fn() => 1 );
			add_filter( "rowferry_batch_seconds", fn() => is_file( "' . $hold . '" ) ? 0 : 3 );
			add_action( "added_post_meta", function ( $meta, $post ) {
				if ( "Row 4" === get_post( $post )->post_title && is_file( "' . $hold . '" ) ) {
					file_put_contents( "php://stderr", "held\n" );
					sleep( 60 );
				}
			}, 10, 2 );'
		);

		$first = $this->start_import( $command, $path );
		( $this->server ?? $first )->await( '/held/' );
		$first->kill();
		$this->server = null;
		unlink( $hold );
		$job = $this->call( 'GET', '/jobs' )['jobs'][0];
		$this->assertSame( 'running', $job['state'] );
		$this->assertSame( 3, $job['counts']['create'] );

		$report = $this->finish( $this->start_import( $command, $path ) );
		$this->assert_has( array( 'job' => $job['id'], 'created' => 12, 'skipped' => 0, 'problems' => array(), 'status' => 0 ), $report );
		$this->assertStringContainsString( "Continuing job {$job['id']}.", $report['notices'] );
		$this->assertSame( array_map( static fn( $title ) => array( $title, 'x' ), $titles ), array_slice( self::export( array( 'fields' => array( 'post_title', 'meta:a' ) ) ), 2 ) );
	}
}
