<?php
/**
 * Records that someone edits while their import is cut off.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Undo;

use Rowferry\Database\Schema;
use Rowferry\Database\Sql;
use Rowferry\Tests\Support\Every_Target_Case;
use Rowferry\Tests\Support\Process;
use Rowferry\Tests\Support\Tables;

/**
 * Each job creates `one` and `two`, updates `three`, and is cut off in row 5, which creates or updates `bad`.
 */
final class Edit_After_Interruption_Test extends Every_Target_Case {

	/** Just before the journal hears that row 5 is written. */
	private const AFTER_THE_ROW = '/\'written\'.* row_num = 5 /';

	private $file;

	private $job;

	private function prepare( $target, $bad, array $settings = array() ) {
		$this->choose_target( $target );
		$this->put( 'three', 'Old', 'old' );
		if ( 'update' === $bad ) {
			$this->put( 'bad', 'Old', 'old' );
		}
		$this->file = $this->table_of( array( 'one', 'One', '1' ), array( 'two', 'Two & Co', '2' ), array( 'three', 'Three', '3' ), array( 'bad', 'Bad', 'Bad note' ) );
		$this->job  = $this->start( $this->file, $this->by_key( $settings ) );
	}

	/**
	 * A kill loses all of a transaction, so it strikes on a site that has none. An `exit` commits.
	 */
	private function cut_off( $how, $point, $route = 'batches' ) {
		$process = new Process(
			array(
				'path'         => "/jobs/{$this->job}/{$route}",
				'body'         => array( 'rows' => self::rows( $this->file ) ),
				'faults'       => array( $point => 'kill' === $how ? 'wait' : 'quit' ),
				'shared_cache' => 'kill' === $how,
				'lock_seconds' => 600,
			)
		);
		'kill' === $how ? $process->held()->kill() : $process->wait();
		Sql::execute( 'UPDATE ' . Schema::jobs() . ' SET lock_until = 1' );
		wp_cache_flush();
	}

	private function go_on() {
		$this->send( $this->job, self::rows( $this->file ) );

		return $this->send( $this->job, self::rows( $this->file ) );
	}

	/**
	 * Without the warning that a comment's post is given by this site's ID.
	 */
	private function outcomes_after_going_on() {
		return str_replace( ' local_id', '', $this->go_on()->summary() );
	}

	private static function id_of( $slug ) {
		return Sql::number( 'SELECT ID FROM ' . Sql::db()->posts . ' WHERE post_name = %s', $slug );
	}

	public function interruptions() {
		$cases = array();
		foreach ( array_keys( $this->targets() ) as $target ) {
			foreach ( array( 'kill', 'exit' ) as $how ) {
				// New rows of a table go in together.
				foreach ( 'table' === $target ? array( 'update' ) : array( 'create', 'update' ) as $bad ) {
					$cases[ "{$target}: {$how} in {$bad}" ] = array( $target, $how, $bad );
				}
			}
		}

		return $cases;
	}

	/**
	 * @dataProvider interruptions
	 */
	public function test_edits_stay_and_are_reported_by_the_job_and_by_its_undo( $target, $how, $bad ) {
		$this->prepare( $target, $bad );
		$this->cut_off( $how, self::AFTER_THE_ROW );
		foreach ( array( 'one', 'three', 'bad' ) as $key ) {
			$this->put( $key, 'Mine', '' );
		}
		$edited = Tables::dump();

		$reasons = $this->undo_as_foreseen( $this->job );
		$this->assertSame( array( 2, 4, 5 ), array_map( 'intval', $reasons ) );
		$this->assertSame( array(), $this->held( 'two' ), 'What nobody has edited goes.' );
		$this->assert_edits_stay();

		Tables::restore( $edited );
		if ( 'table' !== $target ) {
			$code = 'edited_after_interruption';
			$this->assertSame( array( "create {$code}", 'create', "update {$code}", "error {$code}" ), $this->outcomes_after_going_on() );
			$this->assert_edits_stay();
			$this->assertCount( 3, $this->undo_as_foreseen( $this->job ) );
			$this->assertSame( array(), $this->undo_as_foreseen( $this->job, true ) );
			$this->assertSame( 'update' === $bad ? array( 'Old', 'old' ) : array(), $this->held( 'bad' ) );
		}
	}

	private function assert_edits_stay() {
		foreach ( array( 'one', 'three', 'bad' ) as $key ) {
			$this->assertSame( 'Mine', $this->held( $key )[0] ?? null, $key );
		}
	}

	/**
	 * @dataProvider interruptions
	 */
	public function test_without_an_edit_the_job_goes_on_and_is_undone_whole( $target, $how, $bad ) {
		$this->prepare( $target, $bad );
		$this->cut_off( $how, self::AFTER_THE_ROW );

		$this->assertSame( array( 'create', 'create', 'update', $bad ), $this->outcomes_after_going_on() );
		$this->assertSame( array(), $this->undo_as_foreseen( $this->job ) );
	}

	/**
	 * @testWith ["kill"]
	 *           ["exit"]
	 */
	public function test_a_post_that_was_about_to_be_updated_keeps_an_edit_and_its_revisions( $how ) {
		$this->prepare( 'posts', 'update' );
		$this->cut_off( $how, '/^UPDATE `\w+_posts` SET.*\'Bad\'/s' );
		$id = self::id_of( 'bad' );
		wp_update_post( array( 'ID' => $id, 'post_content' => 'First' ) );
		wp_update_post( array( 'ID' => $id, 'post_content' => 'Second' ) );

		$this->assertSame( 'error edited_after_interruption', $this->outcomes_after_going_on()[3] );
		$this->assertSame( array( '5: It has been edited since the import was cut off.' ), $this->undo_as_foreseen( $this->job ) );
		$this->assertSame( array( 'Second', 'First' ), array_column( wp_get_post_revisions( $id ), 'post_content' ) );
	}

	public function test_a_tag_that_someone_removes_after_the_kill_stays_removed() {
		wp_insert_term( 'new', 'post_tag' );
		$id         = $this->post( array( 'tags_input' => array( 'old' ) ) );
		$this->file = array( array( 'ID', 'tax:post_tag' ), array( $id, 'new|old' ) );
		$this->job  = $this->start( $this->file, array( 'match' => 'ID' ) );
		$this->cut_off( 'kill', '/\'written\'.* row_num = 2 /' );
		wp_set_post_tags( $id, array( 'new' ) );

		$this->assertSame( array( 'error edited_after_interruption' ), $this->outcomes_after_going_on() );
		$this->assertSame( array( 'new' ), self::term_names( $id, 'post_tag' ) );
	}

	public function test_a_later_row_of_the_batch_does_not_overwrite_an_edit_either() {
		$this->file = array( array( 'ID', 'post_title' ), array( $this->post(), 'Bad' ), array( $this->post(), 'Second' ), array( $this->post(), 'Third' ) );
		$this->job  = $this->start( $this->file, array( 'match' => 'ID' ) );
		$this->cut_off( 'exit', 'save_post' );
		wp_update_post( array( 'ID' => $this->file[2][0], 'post_title' => 'Mine' ) );
		wp_update_post( array( 'ID' => $this->file[3][0], 'post_content' => 'In another field' ) );

		$this->assertSame( array( 'update', 'error edited_after_interruption', 'update' ), $this->outcomes_after_going_on() );
		$this->assertSame( 'Mine', get_post( $this->file[2][0] )->post_title );
	}

	public function changes_without_saving() {
		return array(
			'a custom field' => array( static fn( $id ) => add_post_meta( $id, 'country', 'PT' ) ),
			'a tag'          => array( static fn( $id ) => wp_set_post_tags( $id, 'mine' ) ),
			'sticking it'    => array( 'stick_post' ),
			'a comment'      => array( static fn( $id ) => wp_insert_comment( array( 'comment_post_ID' => $id ) ) ),
		);
	}

	/**
	 * @dataProvider changes_without_saving
	 */
	public function test_a_change_outside_the_rows_fields_is_noticed_after_a_kill( $change ) {
		$this->prepare( 'posts', 'create' );
		$this->cut_off( 'kill', 'save_post' );
		array_map( $change, array( self::id_of( 'one' ), self::id_of( 'bad' ) ) );

		$this->assertSame( array( 2, 5 ), array_map( 'intval', $this->undo_as_foreseen( $this->job ) ) );
		$this->assertNotSame( 0, self::id_of( 'bad' ) );
	}

	/**
	 * @testWith ["/^INSERT INTO [a-z0-9_]+postmeta /"]
	 *           ["/SET fingerprint/"]
	 */
	public function test_of_posts_that_fast_mode_had_begun_only_the_edited_one_stays( $point ) {
		$this->prepare( 'posts', 'create', array( 'options' => array( 'fast' => '1' ) ) );
		$this->cut_off( 'kill', $point );
		wp_update_post( array( 'ID' => self::id_of( 'two' ), 'post_title' => 'Mine' ) );

		$this->assertSame( 'create', $this->outcomes_after_going_on()[3] );
		$this->assertSame( array( 3 ), array_map( 'intval', $this->undo_as_foreseen( $this->job ) ) );
		$this->assertSame( 'Mine', $this->held( 'two' )[0] );
	}

	public function test_a_half_written_post_is_not_given_back_a_slug_that_is_taken() {
		$id         = $this->post( array( 'post_name' => 'old' ) );
		$this->file = array( array( 'ID', 'post_name', 'post_title' ), array( $id, 'new', 'Bad' ) );
		$this->job  = $this->start( $this->file, array( 'match' => 'ID' ) );
		$this->cut_off( 'exit', 'save_post' );
		$this->post( array( 'post_name' => 'old' ) );

		$this->assertStringContainsString( 'slug “old” is taken', $this->go_on()->message( 0 ) );
		$this->assertSame( 'new', get_post( $id )->post_name );
	}

	public function test_a_tag_that_someone_makes_after_the_kill_is_not_taken_for_the_rows() {
		$this->file = array( array( 'post_title', 'tax:post_tag' ), array( 'A', 'Bad tag|Another' ) );
		$this->job  = $this->start( $this->file );
		$this->cut_off( 'kill', 'pre_insert_term' );
		wp_insert_term( 'Bad tag', 'post_tag' );

		$this->undo( $this->job );

		$this->assertSame( array( 'Bad tag' ), array_values( get_terms( array( 'taxonomy' => 'post_tag', 'hide_empty' => false, 'fields' => 'names' ) ) ) );
	}

	/**
	 * @testWith [true]
	 *           [false]
	 */
	public function test_an_edited_tag_of_a_row_that_is_taken_back_is_reported( $goes_on ) {
		$this->file = array( array( 'post_title', 'tax:post_tag' ), array( 'Bad', 'red' ) );
		$this->job  = $this->start( $this->file );
		$this->cut_off( 'exit', 'save_post' );
		add_term_meta( get_term_by( 'name', 'red', 'post_tag' )->term_id, 'country', 'PT' );
		if ( $goes_on ) {
			$this->assertSame( array( 'create' ), $this->outcomes_after_going_on() );
		}

		$this->assertStringContainsString( 'The term “red”', $this->undo_as_foreseen( $this->job )[0] ?? '' );
	}

	public function test_a_custom_field_that_is_edited_after_the_kill_stays() {
		$this->file = array( array( 'post_id', 'meta_key', 'meta_value' ), array( 1, 'a', 'One' ), array( 1, 'b', 'Two' ), array( 1, 'c', 'Bad' ) );
		$this->job  = $this->start( $this->file, array( 'target' => 'meta', 'type' => 'post' ) );
		$this->cut_off( 'kill', 'added_post_meta' );
		update_post_meta( 1, 'a', 'Mine' );
		update_post_meta( 1, 'c', 'Mine' );

		$this->assertSame( array( 2, 4 ), array_map( 'intval', $this->undo_as_foreseen( $this->job ) ) );
		$this->assertSame( array( 'a' => array( 'Mine' ), 'c' => array( 'Mine' ) ), get_post_meta( 1 ) );
	}

	public function test_an_edit_after_an_undo_was_cut_off_stays() {
		$this->prepare( 'posts', 'create' );
		$this->go_on();
		$this->cut_off( 'exit', 'before_delete_post', 'undo' );
		wp_update_post( array( 'ID' => self::id_of( 'bad' ), 'post_content' => 'Mine' ) );

		$this->assertSame( array( '5: It has been edited since the import.' ), $this->undo_as_foreseen( $this->job ) );
	}
}
