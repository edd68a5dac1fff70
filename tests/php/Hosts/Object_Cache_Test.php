<?php
/**
 * An object cache that cannot flush only its local copy.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Hosts;

use Rowferry\Database\Sql;
use Rowferry\Tests\Support\Site_Case;
use Rowferry\Tests\Support\Wp_Cli;

final class Object_Cache_Test extends Site_Case {

	use Wp_Cli;

	public function test_an_export_is_whole_in_less_memory_than_its_posts_take_and_spares_the_shared_cache() {
		$content = str_repeat( 'Harvest notes. ', 4000 );
		foreach ( array_chunk( range( 1, 1200 ), 100 ) as $numbers ) {
			$row = static fn( $number ) => array(
				'post_title'            => "Post {$number}",
				'post_content'          => $content,
				'post_excerpt'          => '',
				'to_ping'               => '',
				'pinged'                => '',
				'post_content_filtered' => '',
			);
			Sql::insert( Sql::db()->posts, array_map( $row, $numbers ) );
		}
		$this->scratch( file_get_contents( dirname( __DIR__, 3 ) . '/tools/hosts/old-object-cache.php' ), WP_CONTENT_DIR . '/object-cache.php' );
		$this->plugin(
			'$start = memory_get_usage();
			add_action( "shutdown", function () use ( $start ) {
				fwrite( STDERR, json_encode( array( "growth" => memory_get_peak_usage() - $start, "flushes" => $GLOBALS["wp_object_cache"]->flushes ) ) );
			} );'
		);

		list( $status, $output, $notices ) = $this->wp( array( 'rowferry', 'export', '--fields=post_title' ) );

		$this->assertSame( 0, $status, $notices );
		$this->assertSame( 1202, substr_count( $output, "\n" ) );
		$measured = json_decode( strstr( $notices, '{' ), true );
		$this->assertLessThan( 1200 * strlen( $content ) * 0.7, $measured['growth'] );
		$this->assertSame( 0, $measured['flushes'] );
	}
}
