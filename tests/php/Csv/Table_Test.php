<?php
/**
 * The server’s reader.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Csv;

use PHPUnit\Framework\TestCase;
use Rowferry\Api\Refusal;
use Rowferry\Formats\Csv\Table;
use Rowferry\Formats\Csv\Text_File;

final class Table_Test extends TestCase {

	private const SAVED = "title,note\r\nCrème,\"a,b;\t\"\"c\"\"\nd\\\"\r\n€ 5,007\r\n";

	private static function open( $bytes, $encoding = '', $delimiter = '' ): Table {
		$file = tmpfile();
		fwrite( $file, $bytes );

		return Table::open( Text_File::read( stream_get_meta_data( $file )['uri'], $encoding ), $delimiter );
	}

	/**
	 * The header, then by row its cells, or the code of its error.
	 */
	private static function read( ...$args ) {
		$table = self::open( ...$args );
		$rows  = array( $table->headers );
		foreach ( $table->rows() as $row ) {
			$rows[ $row->number ] = $row->is_broken() ? $row->problem->code : array_slice( $row->cells, 0, count( $table->headers ) );
		}

		return $rows;
	}

	public function saved_files() {
		$with = static fn( $mark ) => preg_replace( '/(?<=title|me|5),/', $mark, self::SAVED );

		return array(
			'a byte order mark'  => array( "\u{FEFF}" . self::SAVED ),
			'semicolons'         => array( $with( ';' ) ),
			'a sep= line'        => array( "sep=:\r\n" . $with( ':' ) ),
			'a named delimiter'  => array( $with( '~' ), '', '~' ),
			'Unicode text'       => array( "\xFF\xFE" . iconv( 'UTF-8', 'UTF-16LE', $with( "\t" ) ) ),
			'UTF-16, unmarked'   => array( iconv( 'UTF-8', 'UTF-16BE', self::SAVED ) ),
			'a named code page'  => array( iconv( 'UTF-8', 'CP1252', self::SAVED ), 'Latin-1' ),
			'LF'                 => array( str_replace( "\r\n", "\n", self::SAVED ) ),
			'CR'                 => array( str_replace( "\r\n", "\r", self::SAVED ) ),
			'no last line end'   => array( rtrim( self::SAVED ) ),
			'blank rows'         => array( "\r\n,\r\n" . str_replace( "\r\n", "\r\n\r\n,\r\n", self::SAVED ) ),
			'empty last columns' => array( str_replace( "\r\n", ",,\r\n", self::SAVED ) ),
		);
	}

	/**
	 * @dataProvider saved_files
	 */
	public function test_a_file_that_was_saved_again_has_the_same_cells( ...$args ) {
		$this->assertSame( array( array( 'title', 'note' ), array( 'Crème', "a,b;\t\"c\"\nd\\" ), array( '€ 5', '007' ) ), array_values( self::read( ...$args ) ) );
	}

	public function test_a_broken_row_fails_alone_under_the_number_that_a_spreadsheet_shows() {
		$this->assertSame(
			array( array( 'a', 'b' ), 2 => array( "1\n1", '2' ), 4 => 'too_few_cells', 'too_many_cells', 'stray_quote', 'repeated_header', array( '5" nail', '6' ) ),
			self::read( "a,b\n\"1\n1\",2\n\n1\n1,2,3\n\"x \"y\" z\",2\na,b\n\"5\"\" nail\",6\n" )
		);
	}

	public function test_a_space_after_a_custom_fields_key_stays_unless_other_headers_are_padded_too() {
		$this->assertSame( array( 'title', 'meta:a ' ), self::open( "\"title\",\"meta:a \"\n1,2" )->headers );
		$this->assertSame( array( 'title', 'meta:a' ), self::open( "\"title \",\"meta:a \"\n1,2" )->headers );
	}

	public function unreadable_files() {
		return array(
			array( 'Line 2 is not UTF-8', "a\nCr\xE8me\n" ),
			array( 'is in UTF-8, and reading it as cp1252', self::SAVED, 'cp1252' ),
			array( 'does not know “klingon”', self::SAVED, 'klingon' ),
			array( 'not UTF-16LE', "\xFF\xFEa\0\n\0b" ),
			array( 'more than one kind of separator', "a,b;c\n1,2;3\n" ),
			array( 'not certain where row 2 ends', "a,b\n1,\"x \\\"y\\\"\nz\"\n" ),
			array( 'not quoted as CSV', "'a','b'\n'1','2'\n" ),
			array( 'workbook', "PK\x03\x04" ),
			array( 'compressed', gzencode( self::SAVED ) ),
			array( 'JSON', '[{"a":1}]' ),
			array( 'empty', "\u{FEFF}\r\n" ),
			array( 'no rows', "a,b\r\n" ),
		);
	}

	/**
	 * @dataProvider unreadable_files
	 */
	public function test_a_file_that_leaves_doubt_is_refused_with_the_cause( $cause, ...$args ) {
		$this->expectException( Refusal::class );
		$this->expectExceptionMessage( $cause );
		self::read( ...$args );
	}

	/**
	 * @testWith ["UTF-8"]
	 *           ["UTF-16LE"]
	 */
	public function test_a_long_file_is_read_whole_without_being_held( $encoding ) {
		// Rows of an odd length, so that the pieces end inside characters, doubled quotes and line ends.
		$cell  = str_repeat( "🍂\"é\r\n", 55 );
		$table = self::open( iconv( 'UTF-8', $encoding, "\u{FEFF}a,b\r\n" . str_repeat( 'xy,"' . str_replace( '"', '""', $cell ) . "\"\r\n", 20000 ) ) );
		$start = memory_get_usage();
		$most  = 0;
		$whole = 0;
		foreach ( $table->rows() as $row ) {
			$whole += (int) ( array( 'xy', $cell ) === $row->cells );
			$most   = max( $most, memory_get_usage() - $start );
		}

		$this->assertSame( 20000, $whole );
		$this->assertLessThan( 2 * MB_IN_BYTES, $most );
	}

	/**
	 * @testWith [""]
	 *           ["\"Rye\",3"]
	 */
	public function test_a_quote_that_is_never_closed_fails_its_row_without_the_rest_being_held( $last_row ) {
		$table    = self::open( "a,b\n\"Jam,5\n" . str_repeat( str_repeat( 'x', 3497 ) . ",2\n", 10000 ) . $last_row );
		$start    = memory_get_usage();
		$most     = 0;
		$problems = array();
		foreach ( $table->rows() as $row ) {
			$problems[ $row->number ] = $row->problem->code ?? null;
			$most                     = max( $most, memory_get_usage() - $start );
		}

		$this->assertSame( array( 2 => 'unclosed_quote' ), array_filter( $problems ) );
		$this->assertCount( '' === $last_row ? 10001 : 10002, $problems );
		$this->assertLessThan( 2 * MB_IN_BYTES, $most );
	}

	/**
	 * @testWith [""]
	 *           ["\""]
	 */
	public function test_a_cell_may_have_16_mb_and_no_more( $quote ) {
		$file = static fn( $bytes ) => "a,b\n1,{$quote}" . str_repeat( 'x', $bytes ) . "{$quote}\n";

		$this->assertSame( 16 * MB_IN_BYTES, strlen( self::read( $file( 16 * MB_IN_BYTES ) )[2][1] ) );

		$this->expectExceptionMessage( 'A cell in row 2 is larger than the limit of 16 MB' );
		self::read( $file( 16 * MB_IN_BYTES + 1 ) );
	}
}
