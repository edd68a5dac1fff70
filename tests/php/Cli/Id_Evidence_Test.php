<?php
/**
 * When the commands take an ID for this site’s.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Cli;

use Rowferry\Tests\Support\Both_Commands;
use Rowferry\Tests\Support\Site_Case;

final class Id_Evidence_Test extends Site_Case {

	use Both_Commands;

	private function start_on( $command, $file, $mode ) {
		return $this->start_import( $command, $this->scratch( $file ), array( '--type=post', "--mode={$mode}" ) );
	}

	/**
	 * @testWith ["wp"]
	 *           ["node"]
	 */
	public function test_ids_without_evidence_are_refused_with_the_flags_that_answer( $command ) {
		$this->import_one( array( 'source_id' => '1', 'post_title' => 'Moved' ) );
		$files = array(
			'another name, in a column that is left out' => "id,web_title,status\n1,Other post,draft\n",
			'a blank title'                              => "id,title,status,note\n1,,draft,x\n",
			'a source ID too'                            => "id,status\n1,draft\n",
		);

		foreach ( $files as $case => $file ) {
			list( $status, , $notices ) = $this->start_on( $command, $file, 'update' )->result();

			$this->assertSame( 2, $status, $case );
			$this->assertMatchesRegularExpression( '/--match.ID.*--match.source_id/', $notices, $case );
		}
		wp_cache_flush();
		$this->assertSame( 'publish', get_post_status( 1 ) );
	}

	/**
	 * @testWith ["wp"]
	 *           ["node"]
	 */
	public function test_the_records_name_in_any_column_is_evidence( $command ) {
		$report = $this->finish( $this->start_on( $command, "id,web_title,status\n1,Hello world!,draft\n", 'upsert' ) );

		$this->assertSame( 1, $report['updated'] );
		$this->assertSame( 'draft', get_post_status( 1 ) );
	}

	/**
	 * @testWith ["wp"]
	 *           ["node"]
	 */
	public function test_only_updating_with_nothing_but_ids_and_values_means_this_sites( $command ) {
		$report = $this->finish( $this->start_on( $command, "ID,meta:price\n1,5\n", 'update' ) );

		$this->assertSame( 1, $report['updated'] );
		$this->assertSame( '5', get_post_meta( 1, 'price', true ) );
	}
}
