<?php
/**
 * The files and templates that release 0.1.0 wrote.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Release;

final class Saved_Files_Test extends Release_Case {

	/** By file: its target, its type, and the field that finds its records. */
	private const EXPORTS = array(
		'posts'    => array( 'posts', 'post', 'ID' ),
		'pages'    => array( 'posts', 'page', 'ID' ),
		'users'    => array( 'users', 'user', 'ID' ),
		'terms'    => array( 'terms', 'category', 'ID' ),
		'comments' => array( 'comments', 'comment', 'ID' ),
		'meta'     => array( 'meta', 'post', 'ID' ),
		'table'    => array( 'table', 'wp_stock', 'id' ),
	);

	/**
	 * @dataProvider commands
	 */
	public function test_an_export_of_every_target_comes_back_unchanged( $command ) {
		foreach ( self::EXPORTS as $name => list( $target, $type, $key ) ) {
			$file   = self::RECORDED . "/export-of-{$name}.csv";
			$report = $this->report( $command, 'import', $file, "--target={$target}", "--type={$type}", "--match={$key}", '--blanks=clear' );

			$unchanged = count( self::rows_of( file_get_contents( $file ) ) );
			$this->assert_has( array( 'status' => 0, 'created' => 0, 'updated' => 0, 'skipped' => 0, 'unchanged' => $unchanged ), $report, $name );
		}
	}

	/**
	 * @dataProvider commands
	 */
	public function test_an_export_brings_back_a_deleted_post_with_every_kind_of_cell( $command ) {
		$before = $this->post_titled( 'Harvest, "Łódź" 🍐' );
		wp_delete_post( $before['ID'], true );

		$this->assert_has( array( 'status' => 0, 'created' => 1 ), $this->report( $command, 'import', self::RECORDED . '/export-of-posts.csv' ) );

		$expected = array(
			'post_content' => "One\nC:\\two",
			'post_date'    => '2024-09-01 14:30:00',
			'post_status'  => 'publish',
			'post_name'    => 'harvest',
			'post_author'  => $before['post_author'],
			'sticky'       => true,
			'tags'         => 'autumn, a|b',
			'categories'   => 'Salt &amp; Oil',
			'meta'         => array(
				'colour'        => array( '00420' ),
				'sizes'         => array( 'S', 'M' ),
				'box'           => array( 'a:1:{s:1:"w";i:3;}' ),
				'sum'           => array( '=1+1' ),
				'_thumbnail_id' => $before['meta']['_thumbnail_id'],
			),
		);
		$this->assert_has( $expected, $this->post_titled( 'Harvest, "Łódź" 🍐' ) );
	}

	public function test_an_export_still_has_the_released_columns_and_cells() {
		foreach ( self::EXPORTS as $name => list( $target, $type, $key ) ) {
			$released = self::rows_of( file_get_contents( self::RECORDED . "/export-of-{$name}.csv" ) );
			$today    = self::rows_of( $this->command( 'wp', array( 'export', "--target={$target}", "--type={$type}" ) )->output );

			$this->assert_has( array_column( $released, null, $key ), array_column( $today, null, $key ), $name );
		}
	}

	/**
	 * @dataProvider commands
	 */
	public function test_a_template_of_the_import_page_gives_its_columns_formats_and_values( $command ) {
		$report = $this->report( $command, 'import', self::FILES . '/more-tools.csv', '--template=Tools' );

		$this->assert_has( array( 'status' => 0, 'created' => 2 ), $report );
		$expected = array(
			'post_date'      => '2024-03-09 00:00:00',
			'post_status'    => 'publish',
			'post_excerpt'   => 'No note',
			'comment_status' => 'closed',
			'tags'           => 'clay, red',
			'meta'           => array( 'Code' => array( 'T-6' ) ),
		);
		$this->assert_has( $expected, $this->post_titled( 'Pot' ) );

		$again = $this->report( $command, 'import', self::FILES . '/more-tools.csv', '--template=Tools', '--dry-run' );
		$this->assertSame( 2, $again['unchanged'], 'The template matches on the title.' );
	}

	public function test_a_downloaded_template_keeps_its_rule() {
		$report = $this->report( 'node', 'import', self::FILES . '/more-tools.csv', '--template', self::RECORDED . '/template.json' );

		$problem = array( 'row' => 3, 'column' => 'Code', 'code' => 'rule_pattern' );
		$this->assert_has( array( 'status' => 1, 'created' => 1, 'problems' => array( $problem ) ), $report );
	}

	public function test_a_template_of_the_export_page_gives_its_columns_filter_and_format() {
		$export = $this->command( 'wp', array( 'export', '--template=Days' ) );

		$this->assertSame( "\"Name\";\"Day\"\r\n\"Thaw\";\"03.02.2020 04:05:06\"\r\n", $export->output, $export->errors );
	}

	/**
	 * Reads a file in Rowferry's own format, and gives each row's cells by header.
	 */
	private static function rows_of( $csv ) {
		self::assertStringStartsWith( "\u{FEFF}\"", $csv );
		self::assertStringEndsWith( "\"\r\n", $csv );

		$lines   = array_map( static fn( $line ) => str_getcsv( $line, ',', '"', '' ), explode( "\r\n", substr( $csv, 3, -2 ) ) );
		$headers = array_shift( $lines );
		self::assertNotEmpty( $lines );

		return array_map( static fn( $cells ) => array_combine( $headers, $cells ), $lines );
	}
}
