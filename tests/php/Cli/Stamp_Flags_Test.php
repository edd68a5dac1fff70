<?php
/**
 * WP-CLI exports with a stamp, and merges such a file.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Cli;

use Rowferry\Tests\Support\Site_Case;
use Rowferry\Tests\Support\Wp_Cli;

final class Stamp_Flags_Test extends Site_Case {

	use Wp_Cli;

	private $id;

	/**
	 * An export in which the title was edited, and a spreadsheet has dropped a zero.
	 */
	private function edited_export() {
		$this->id = $this->post( array( 'post_title' => 'Mug', 'meta_input' => array( 'zip' => '01067', 'stock' => '5' ) ) );
		$file     = $this->wp( array( 'rowferry', 'export', '--stamp', "--ids={$this->id}", '--fields=ID,post_title,meta:zip,meta:stock' ) )[1];

		return strtr( $file, array( '"Mug"' => '"Our mug"', '"01067"' => '"1067"' ) );
	}

	private function held() {
		wp_cache_flush();

		return get_the_title( $this->id ) . ', ' . get_post_meta( $this->id, 'zip', true ) . ', ' . get_post_meta( $this->id, 'stock', true );
	}

	/**
	 * @testWith [[], "Our mug, 01067, 4"]
	 *           [["--reformatted=import"], "Our mug, 1067, 4"]
	 *           [["--stamps=ignore"], "Our mug, 01067, 5"]
	 */
	public function test_the_flags_say_what_counts_as_an_edit( $flags, $expected ) {
		$file = $this->edited_export();
		update_post_meta( $this->id, 'stock', '4' );

		$this->assert_has( array( 'updated' => 1, 'status' => 0 ), $this->wp_import( $file, '--match=ID', ...$flags ) );
		$this->assertSame( $expected, $this->held() );
	}

	/**
	 * @testWith [[], "OUR MUG, 01067, 4"]
	 *           [["--blanks=clear", "--conflicts=file"], "OUR MUG, 01067, "]
	 */
	public function test_a_formula_edits_a_cell_but_its_blank_result_empties_none( $flags, $expected ) {
		$file     = $this->edited_export();
		$formulas = array( '--set=post_title={post_title | upcase}', '--set=meta:stock={meta:stock | replace: 5}' );
		update_post_meta( $this->id, 'stock', '4' );

		$this->assert_has( array( 'updated' => 1, 'status' => 0 ), $this->wp_import( $file, ...$formulas, ...$flags ) );
		$this->assertSame( $expected, $this->held() );
	}

	/**
	 * @testWith [[], 1, "Their mug"]
	 *           [["--conflicts=site"], 0, "Their mug"]
	 *           [["--conflicts=file"], 0, "Our mug"]
	 */
	public function test_a_conflict_fails_unless_a_flag_settles_it( $flags, $status, $title ) {
		$file = $this->edited_export();
		wp_update_post( array( 'ID' => $this->id, 'post_title' => 'Their mug' ) );

		// Both sides have changed the title, so only the stamp shows that the ID is this site's.
		$this->assert_has( compact( 'status' ), $this->wp_import( $file, '--mode=upsert', ...$flags ) );
		$this->assertSame( "{$title}, 01067, 5", $this->held() );
	}

	/**
	 * @testWith [[]]
	 *           [["--match=slug"]]
	 *           [["--stamps=ignore"]]
	 */
	public function test_the_ids_of_a_stamped_export_are_no_source_ids( $flags ) {
		$file = $this->wp( array( 'rowferry', 'export', '--stamp' ) )[1];

		$this->assert_has( array( 'created' => 0, 'updated' => 0, 'unchanged' => 1 ), $this->wp_import( $file, ...$flags ) );
	}

	public function test_the_stamp_is_known_under_a_tidied_header() {
		$file = str_replace( 'rowferry_stamp', 'Rowferry Stamp', $this->edited_export() );
		update_post_meta( $this->id, 'stock', '4' );

		$this->wp_import( $file, '--rest=meta' );

		$this->assertSame( 'Our mug, 01067, 4', $this->held() );
	}

	public function test_the_summary_says_what_is_kept_and_the_stamp_is_no_column_to_map() {
		$file = $this->edited_export();
		update_post_meta( $this->id, 'stock', '4' );

		$summary = $this->wp_import( $file, '--match=ID', '--rest=meta', '--dry-run' )['summary'];

		$this->assertSame(
			array(
				'1 update, matched by ID.',
				'1 cell was only reformatted by a spreadsheet, and keeps the site’s value: zip.',
				'1 record keeps what was changed on the site since the export: stock.',
			),
			array_column( $summary, 'text' )
		);
	}

	public function test_a_row_whose_record_changes_during_the_import_fails() {
		$file = $this->edited_export();
		// The job is made between the review and the first write.
		$this->plugin( "add_filter( 'query', function ( \$sql ) { if ( preg_match( '/^INSERT INTO \\\\S*rowferry_jobs/', \$sql ) ) { \$GLOBALS['wpdb']->update( \$GLOBALS['wpdb']->posts, array( 'post_title' => 'Their mug' ), array( 'ID' => {$this->id} ) ); } return \$sql; } );" );

		$report = $this->wp_import( $file, '--match=ID' );

		$this->assertSame( array( 'changed_since_review' ), array_column( $report['problems'], 'code' ) );
		$this->assertSame( 'Their mug, 01067, 5', $this->held() );
	}
}
