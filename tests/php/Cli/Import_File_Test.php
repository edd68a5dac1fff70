<?php
/**
 * Files that `wp rowferry import` must not take.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Cli;

use Rowferry\Tests\Support\Site_Case;
use Rowferry\Tests\Support\Wp_Cli;

final class Import_File_Test extends Site_Case {

	use Wp_Cli;

	/**
	 * @testWith ["12999.95"]
	 *           ["13999"]
	 *           ["129"]
	 */
	public function test_a_file_that_is_saved_again_after_it_was_read_is_refused( $price ) {
		$path = $this->scratch( "title,meta:price\nVan,12999" );
		// The targets are first asked for once the file has been copied.
		$this->plugin( "add_filter( 'rowferry_targets', function ( \$targets ) { file_put_contents( '{$path}', \"title,meta:price\\nVan,{$price}\" ); return \$targets; } );" );

		list( $status, , $notices ) = $this->wp( array( 'rowferry', 'import', $path ) );

		$this->assertSame( 2, $status );
		$this->assertStringContainsString( "{$path} changed while it was being read", $notices );
		$this->assertSame( array(), get_posts( array( 'title' => 'Van', 'post_status' => 'any' ) ) );
	}

	public function test_a_row_over_128_mb_is_refused_though_each_cell_is_allowed() {
		$path = $this->scratch( "title,b,c,d,e,f,g,h,i\n" );
		foreach ( str_split( ",,,,,,,,\n" ) as $end ) {
			file_put_contents( $path, str_repeat( 'x', 15 * MB_IN_BYTES ) . $end, FILE_APPEND );
		}

		list( $status, , $notices ) = $this->wp( array( 'rowferry', 'import', $path ) );

		$this->assertSame( 2, $status );
		$this->assertStringContainsString( 'Row 2 is larger than the limit of 128 MB', $notices );
	}
}
