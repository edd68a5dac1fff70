<?php
/**
 * `wp rowferry export`.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Cli;

use Rowferry\Tests\Support\Exports;
use Rowferry\Tests\Support\Site_Case;
use Rowferry\Tests\Support\Wp_Cli;

final class Export_Command_Test extends Site_Case {

	use Exports;
	use Wp_Cli;

	public function test_without_flags_it_prints_what_the_page_downloads() {
		$this->post( array( 'post_title' => 'Smørbrød', 'post_status' => 'private', 'meta_input' => array( 'a' => '=1', '_b' => '2' ) ) );

		$this->assertSame( array( 0, self::export_text(), '' ), $this->wp( array( 'rowferry', 'export' ) ) );
	}

	public function test_flags_choose_records_columns_and_format() {
		$this->post( array( 'post_title' => 'Jam', 'tags_input' => array( 'Food' ), 'meta_input' => array( 'price' => '-3.50' ) ) );
		$this->post( array( 'post_title' => 'Tea', 'tags_input' => array( 'Food' ), 'meta_input' => array( 'price' => '12' ) ) );
		$flags = array( '--tax:post_tag=Food', '--key=price', '--compare=below', '--value=5', '--fields=post_title,post_date,meta:price', '--headers=Name,"Tag, Zeit",Preis', '--delimiter=semicolon', '--no-bom', '--date-format=dd.mm.yyyy', '--decimal=,' );

		$this->assertSame( array( 0, "\"Name\";\"Tag, Zeit\";\"Preis\"\r\n\"Jam\";\"03.02.2020 04:05:06\";\"-3,50\"\r\n", '' ), $this->wp( array( 'rowferry', 'export', ...$flags ) ) );
		$this->assertSame( "\"name\"\r\n\"Food\"\r\n", $this->wp( array( 'rowferry', 'export', '--type=post_tag', '--fields=name', '--no-bom' ) )[1] );
	}

	public function test_flags_override_a_template_of_the_page() {
		$this->user( 'author', 'kit' );
		$template = array( 'version' => 1, 'target' => 'users', 'type' => 'user', 'fields' => array( 'user_login', 'roles' ), 'headers' => array( 'Who', 'What' ), 'filters' => array( 'role' => 'editor' ), 'format' => array( 'bom' => false, 'delimiter' => "\t" ) );
		$this->call( 'POST', '/export/templates', array( 'name' => 'Staff', 'json' => wp_json_encode( $template ) ) );

		$this->assertSame( "\"Who\"\t\"What\"\r\n\"kit\"\t\"author\"\r\n", $this->wp( array( 'rowferry', 'export', '--template=Staff', '--role=author' ) )[1] );
		$this->assertSame( array(), $this->call( 'GET', '/templates' )['templates'] );
	}

	/**
	 * @testWith ["--stauts=draft", "no filter “stauts”"]
	 *           ["--fields=nope", "no field “nope”"]
	 *           ["--target=table", "Name the table"]
	 *           ["--delimiter=x", "delimiter cannot be “x”"]
	 *           ["--template=x", "no template “x”"]
	 *           ["--file=/no/such/folder/a.csv", "cannot be written"]
	 *           ["--user=kit", "capability “export”"]
	 */
	public function test_a_mistake_is_named_before_any_output( $flag, $message ) {
		get_userdata( $this->user( 'editor', 'kit' ) )->remove_cap( 'export' );
		list( $status, $output, $errors ) = $this->wp( array( 'rowferry', 'export', $flag ) );

		$this->assertSame( 2, $status );
		$this->assertSame( '', $output );
		$this->assertStringContainsString( $message, $errors );
	}

	public function test_what_plugins_print_goes_to_standard_error() {
		$this->plugin( 'echo "early"; add_action( "shutdown", fn() => print "late", 99 ); add_filter( "user_has_cap", function ( $caps ) { echo "."; return $caps; } );' );
		list( $status, $output, $errors ) = $this->wp( array( 'rowferry', 'export' ) );

		$this->assertSame( 0, $status );
		$this->assertSame( self::export_text(), $output );
		$this->assertMatchesRegularExpression( '/^early\.+late$/', $errors );
	}

	public function test_a_failure_leaves_an_earlier_file_as_it_was_and_marks_a_stream() {
		$this->import( array_merge( array( array( 'post_title' ) ), array_chunk( range( 1, 30 ), 1 ) ) );
		$path = $this->scratch( 'earlier' );
		$this->assertStringContainsString( '31 rows exported', $this->wp( array( 'rowferry', 'export', "--file={$path}" ) )[1] );
		$whole = file_get_contents( $path );

		$this->plugin( 'add_filter( "query", fn( $sql ) => preg_match( "/p\.ID > [1-9]/", $sql ) ? "SELECT nothing FROM nowhere" : $sql ); $GLOBALS["wpdb"]->suppress_errors();' );
		$this->assertSame( 2, $this->wp( array( 'rowferry', 'export', "--file={$path}" ) )[0] );
		$this->assertSame( self::export_text(), $whole );
		$this->assertSame( $whole, file_get_contents( $path ) );
		$this->assertSame( array( $path ), glob( "{$path}*" ), 'No temporary file is left.' );

		list( $status, $output ) = $this->wp( array( 'rowferry', 'export' ) );
		$this->assertSame( 2, $status );
		$this->assertStringEndsWith( "run it again.\"\r\n", $output );
	}
}
