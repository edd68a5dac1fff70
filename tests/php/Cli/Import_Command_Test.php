<?php
/**
 * `wp rowferry import`.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Cli;

use Rowferry\Database\Sql;
use Rowferry\Tests\Support\Exports;
use Rowferry\Tests\Support\Generated_Site;
use Rowferry\Tests\Support\Site_Case;
use Rowferry\Tests\Support\Tables;
use Rowferry\Tests\Support\Wp_Cli;

final class Import_Command_Test extends Site_Case {

	use Exports;
	use Wp_Cli;

	private static function posts( ...$fields ) {
		return array_slice( self::export( compact( 'fields' ) ), 2 );
	}

	/**
	 * A file's rows by the ID that each had on the first site, without the cells that hold IDs of this one.
	 */
	private static function by_origin( array $table, $origin ) {
		$rows = array();
		foreach ( array_slice( $table, 1 ) as $cells ) {
			$row                     = array_combine( $table[0], $cells );
			$rows[ $row[ $origin ] ] = $row;
		}
		$origins = array_column( $rows, $origin, 'ID' );
		foreach ( $rows as $id => $row ) {
			foreach ( array_intersect_key( $row, array_flip( array( 'post_parent', 'parent' ) ) ) as $field => $parent ) {
				$row[ $field ] = $origins[ $parent ] ?? $parent;
			}
			$rows[ $id ] = array_diff_key( $row, array_flip( array( 'ID', 'source_id' ) ) );
		}
		unset( $rows[''] );
		ksort( $rows );

		return $rows;
	}

	/**
	 * @testWith ["users", "user", {"user": 8}]
	 *           ["terms", "category", {"category": 12}]
	 *           ["posts", "post", {"category": 8, "post_tag": 8, "post": 20}]
	 *           ["posts", "page", {"page": 12}]
	 */
	public function test_an_export_comes_back_with_the_same_cells( $target, $type, $counts ) {
		if ( is_multisite() && 'terms' !== $target ) {
			$this->markTestSkipped( 'A network filters every import’s markup, and restricts logins.' );
		}
		$fresh     = Tables::dump();
		$selection = compact( 'target', 'type' );
		$kept      = array_column( array_slice( self::export( $selection ), 1 ), 0 );
		( new Generated_Site( $type ) )->fill( $counts );
		$ids = array_values( array_diff( array_column( array_slice( self::export( $selection ), 1 ), 0 ), $kept ) );
		// A post whose password the file leaves out arrives as a draft.
		Sql::execute( 'UPDATE ' . Sql::db()->posts . " SET post_password = ''" );
		$before = self::export( $selection + compact( 'ids' ) );
		$file   = $this->wp( array( 'rowferry', 'export', "--type={$type}", "--target={$target}", '--ids=' . implode( ',', $ids ) ) )[1];

		$this->assert_has( array( 'unchanged' => $counts[ $type ], 'status' => 0 ), $this->wp_import( $file, '--mode=upsert', '--blanks=clear' ) );
		Tables::restore( $fresh );
		$this->assert_has( array( 'created' => $counts[ $type ], 'status' => 0 ), $this->wp_import( $file ) );
		$this->assertSame( self::by_origin( $before, 'ID' ), self::by_origin( self::export( $selection ), 'source_id' ) );
	}

	public function test_a_custom_table_is_filled_updated_and_exported() {
		$table = Sql::db()->prefix . 'stock';
		Sql::execute( "CREATE TABLE {$table} (sku varchar(10) NOT NULL PRIMARY KEY, pieces int NOT NULL, note varchar(20) NULL)" );
		try {
			$this->assert_has( array( 'created' => 2, 'failed' => 1 ), $this->wp_import( "SKU;Pieces;Note\n007;3;Crème\n008;4;b\n009;many;\n" ) );
			$this->assert_has( array( 'updated' => 1, 'unchanged' => 1 ), $this->wp_import( "sku,pieces\n007,5\n008,4\n", '--target=table', "--type={$table}", '--match=sku' ) );
			$this->assertSame( array( array( 'sku', 'pieces', 'note' ), array( '007', '5', 'Crème' ), array( '008', '4', 'b' ) ), self::export( array( 'target' => 'table', 'type' => $table ) ) );
		} finally {
			Sql::execute( "DROP TABLE {$table}" );
		}
	}

	public function test_a_dry_run_writes_nothing_and_foretells_the_import() {
		$this->post( array( 'post_name' => 'same', 'post_title' => 'Same' ) );
		$this->post( array( 'post_name' => 'old' ) );
		$file   = "slug,title,status\nsame,Same,\nold,Newer,\n\nnew,New,Published\nbad,Bad,live\nnew,Twin,\nshort\n";
		$before = Tables::content();
		$dry    = $this->wp_import( $file, '--match=slug', '--dry-run' );

		$this->assertSame( $before, Tables::content(), 'Nothing is written.' );
		$this->assertSame( array(), $this->call( 'GET', '/jobs' )['jobs'], 'No job is started.' );
		$this->assert_has( array( 'job' => null, 'created' => 1, 'updated' => 1, 'unchanged' => 1, 'failed' => 3, 'status' => 1 ), $dry );
		$this->assertSame( array( 6 => 'invalid_choice', 7 => 'duplicate_key', 8 => 'too_few_cells' ), array_column( $dry['problems'], 'code', 'row' ) );

		$this->assert_has( array_diff_key( $dry, array_flip( array( 'job', 'notices' ) ) ), $this->wp_import( $file, '--match=slug' ) );
		$this->assertSame( array( array( 'Same' ), array( 'Newer' ), array( 'New' ) ), self::posts( 'post_title' ) );
	}

	public function test_a_day_that_does_not_exist_is_named_as_such() {
		$this->assertStringEndsWith( 'no such day.', $this->wp_import( "title,date\nA,2025-09-31\n" )['problems'][0]['message'] );
	}

	public function test_flags_map_a_suppliers_file() {
		$file  = "Item;No.=;Since;Tags;Colour;Notes\r\nCr\xE8me \x80;007;04/03/2024;a, b;green;x\r\n";
		$flags = array( '--encoding=windows-1252', '--map=Item=title', '--map=No.==meta:sku', '--map=Since=date', '--map=Notes=', '--rest=meta', '--date-order=mdy', '--separator=,', '--option=new_status=publish', '--fast' );

		$this->assert_has( array( 'created' => 1 ), $this->wp_import( $file, ...$flags ) );
		$this->assertSame(
			array( array( 'Crème €', '007', '2024-04-03 00:00:00', 'a|b', 'green', '', 'publish' ) ),
			self::posts( 'post_title', 'meta:sku', 'post_date', 'tax:post_tag', 'meta:Colour', 'meta:Notes', 'post_status' )
		);
	}

	public function test_headers_in_capitals_find_the_sites_custom_fields() {
		$this->post( array( 'meta_input' => array( 'größe' => 'S' ) ) );
		$report = $this->wp_import( "POST_TITLE;STICKY;TAX:POST_TAG;META:GRÖßE;META:NEW\nA;0,0;a, b;M;1\n" );

		$this->assertSame( array( 'A', 'a, b', 'M', '1' ), self::posts( 'post_title', 'tax:post_tag', 'meta:größe', 'meta:NEW' )[1] );
		$this->assertStringContainsString( 'custom field “NEW”, in that letter case', $report['notices'] );
	}

	public function test_rows_are_compared_across_batches_in_memory_that_does_not_grow() {
		$this->plugin( 'add_action( "shutdown", fn() => print "peak " . memory_get_peak_usage() );' );
		$peaks = array();
		foreach ( array( 4000, 16000 ) as $rows ) {
			$filler = implode( '', array_map( static fn( $row ) => "{$row},Page {$row},page-{$row},\n", range( 101, 100 + $rows ) ) );
			$report = $this->wp_import( "ID,title,slug,parent\n1,Child,child,last\n2,Orphan,orphan,twin\n3,Lost,lost,Same\n4,Same,a,\n{$filler}101,Twin,twin,\n5,Same,b,\n6,Last,last,\n", '--type=page', '--dry-run' );

			$this->assert_has( array( 'created' => $rows + 4, 'failed' => 3 ), $report );
			$this->assertSame( array( 3 => 'unknown_parent', 4 => 'ambiguous_parent', $rows + 6 => 'duplicate_key' ), array_column( $report['problems'], 'code', 'row' ) );
			$peaks[] = (int) explode( 'peak ', $report['notices'] )[1];
		}

		$this->assertLessThan( MB_IN_BYTES, $peaks[1] - $peaks[0] );
	}

	public function test_a_template_comes_from_the_site_or_a_file_with_its_rules() {
		$path     = dirname( __DIR__, 2 ) . '/fixtures/template-1.json';
		$template = json_decode( file_get_contents( $path ), true );
		$file     = "name,Datum,Notes\nFern,4/3/2024,x\nMoss,,y\n";

		$broken = $this->wp_import( "name,Datum,Notes\n,4/3/2024,x\n", "--template={$path}", '--map=name=title' );
		$this->assertSame( array( 'rule_required' ), array_column( $broken['problems'], 'code' ) );

		$this->call( 'POST', '/templates', array( 'name' => 'Weekly', 'json' => wp_json_encode( $template ) ) );
		$this->assert_has( array( 'created' => 2 ), $this->wp_import( $file, '--template=Weekly' ) );
		$this->assertSame(
			array( array( 'Fern', '2024-03-04 00:00:00', 'publish', 'feed' ), array( 'Moss', '2020-01-01 00:00:00', 'publish', 'feed' ) ),
			self::posts( 'post_title', 'post_date', 'post_status', 'meta:origin' )
		);
		$this->assert_has( array( 'updated' => 1, 'unchanged' => 1 ), $this->wp_import( $file, '--template=' . $this->scratch( wp_json_encode( $template ) ), '--date-order=mdy' ) );
	}

	public function test_failed_rows_import_again_with_a_template_that_has_a_layout_and_replacements() {
		$template = json_decode( file_get_contents( dirname( __DIR__, 2 ) . '/fixtures/recipes/template.json' ), true );
		$layout   = array( 'encoding' => 'windows-1252', 'delimiter' => ';', 'quote' => '"', 'escape' => 'double', 'spacing' => 'none', 'headerRow' => 2, 'firstRow' => 3, 'omitsTrailingBlanks' => false );
		$columns  = array(
			array( 'header' => 'Name', 'field' => 'post_title', 'replacements' => array( array( 'from' => 'St', 'to' => 'Street', 'within' => true ) ) ),
			array( 'header' => 'Status', 'field' => 'post_status' ),
		);
		$flag     = '--template=' . $this->scratch( wp_json_encode( compact( 'layout', 'columns' ) + $template ) );
		$failed   = $this->scratch();

		$this->assert_has( array( 'failed' => 1 ), $this->wp_import( "List\nName;Status\nCr\xE8me St;live\n", $flag, "--failed={$failed}" ) );
		$this->wp_import( str_replace( '"live"', 'draft', file_get_contents( $failed ) ), $flag );
		$this->assertSame( array( array( 'Crème Street' ) ), self::posts( 'post_title' ) );
	}

	public function test_failed_rows_go_to_standard_error_and_to_a_file_that_imports_again() {
		$failed                           = $this->scratch();
		list( $status, $output, $errors ) = $this->wp( array( 'rowferry', 'import', $this->scratch( "title,status\nA,draft\n'=B,live\n" ), "--failed={$failed}", '--format=csv', '--quiet' ) );

		$this->assertSame( 1, $status );
		$this->assertMatchesRegularExpression( '/^job,created,updated,unchanged,skipped,failed\n\d+,1,0,0,0,1\n$/', $output );
		$this->assertMatchesRegularExpression( '/^Row 3, “status”: “live” .*\n$/', $errors );
		$this->assert_has( array( 'created' => 1, 'status' => 0 ), $this->wp_import( str_replace( '"live"', 'draft', file_get_contents( $failed ) ) ) );
		$this->assertSame( array( 'A', '=B' ), array_column( self::posts( 'post_title' ), 0 ) );
	}

	public function test_rows_are_written_with_the_rights_of_the_user() {
		$this->user( 'author', 'kit' );
		$report = $this->wp_import( "slug,title\nhello-world,Mine\nown,Own\n", '--match=slug', '--user=kit' );

		$this->assert_has( array( 'created' => 1, 'failed' => 1 ), $report );
		$this->assertSame( 'Hello world!', get_the_title( 1 ) );
		$this->assertSame( array( array( 'Own', 'kit' ) ), self::posts( 'post_title', 'post_author' ) );
	}

	/**
	 * @testWith ["--quick", "unknown --quick"]
	 *           ["--user=nobody", "nobody"]
	 *           ["--user=kit", "capability “import”"]
	 *           ["--match", "--match needs a value"]
	 *           ["--match=slug", "no column is mapped to post_name"]
	 *           ["--map=date=colour", "no field “colour”"]
	 *           ["--type=nothing", "--type takes one of post page"]
	 *           ["--format=xml", "--format takes one of"]
	 *           ["--mode=create", "“04/03/2024”, do not show"]
	 */
	public function test_a_mistake_is_named_and_nothing_is_written( $flag, $message ) {
		get_userdata( $this->user( 'editor', 'kit' ) )->remove_cap( 'import' );
		list( $status, $output, $errors ) = $this->wp( array( 'rowferry', 'import', '-', $flag ), "title,date\nA,04/03/2024\n" );

		$this->assertSame( 2, $status );
		$this->assertSame( '', $output );
		$this->assertSame( array(), self::posts( 'ID' ), 'No post is created.' );
		$this->assertStringContainsString( $message, $errors );
	}

	/**
	 * @testWith ["Spring list,\ntitle,status\nA,draft\n", "Row 2 looks like the header"]
	 *           ["title,tags\nA,\"red, green\"\n", "one name or several"]
	 *           ["SKU,Name,Regular price\n1,A,2\n", "list of products"]
	 */
	public function test_what_it_cannot_read_for_certain_needs_a_template( $file, $cause ) {
		list( $status, , $errors ) = $this->wp( array( 'rowferry', 'import', '-' ), $file );

		$this->assertSame( 2, $status );
		$this->assertSame( array(), self::posts( 'ID' ), 'No post is created.' );
		$this->assertMatchesRegularExpression( '/' . preg_quote( $cause, '/' ) . '.*Tools → Import CSV.*--template/', $errors );
	}

	public function test_a_progress_bar_shows_on_a_terminal() {
		// WP-CLI's own way to pretend that there is one.
		$this->plugin( 'putenv( "SHELL_PIPE=0" );' );

		$this->assertMatchesRegularExpression( '/Checking +100%.*Importing +100%/s', implode( '', $this->wp( array( 'rowferry', 'import', '-' ), "title\nA\n" ) ) );
	}

	public function test_each_command_has_help_with_examples() {
		foreach ( array( 'import', 'undo', 'jobs' ) as $name ) {
			$this->assertMatchesRegularExpression( "/EXAMPLES.*wp rowferry {$name}/s", $this->wp( array( 'help', 'rowferry', $name ) )[1] );
		}
	}
}
