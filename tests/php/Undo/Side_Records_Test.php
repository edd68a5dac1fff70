<?php
/**
 * The terms and images that an import creates beside its rows.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Undo;

use Rowferry\Database\Schema;
use Rowferry\Database\Sql;
use Rowferry\Tests\Images\Image_Case;
use Rowferry\Tests\Support\Undoes;
use Rowferry\Tests\Support\Wp_Cli;

final class Side_Records_Test extends Image_Case {

	use Undoes;
	use Wp_Cli;

	private function import_tags( $fast = '0' ) {
		$table = array( array( 'post_title', 'tax:post_tag' ), array( 'A', 'red|blue' ), array( 'B', 'red|green' ) );

		return $this->import( $table, array( 'options' => compact( 'fast' ) ) );
	}

	private static function tag( $name ) {
		return get_term_by( 'name', $name, 'post_tag' )->term_id;
	}

	private static function names( $taxonomy = 'post_tag' ) {
		return array_values( get_terms( array( 'taxonomy' => $taxonomy, 'hide_empty' => false, 'fields' => 'names' ) ) );
	}

	/**
	 * Leaves of a job's intents what release 0.1.0 stored.
	 */
	private static function forget_notes() {
		foreach ( Sql::rows( 'SELECT id, details FROM ' . Schema::journal() ) as $row ) {
			$details           = json_decode( $row['details'], true );
			$details['intent'] = array_filter( $details['intent'], static fn( $key ) => ! preg_match( '/^(new:#term|made:|term_ids)/', $key ), ARRAY_FILTER_USE_KEY );
			Sql::execute( 'UPDATE ' . Schema::journal() . ' SET details = %s WHERE id = %d', wp_json_encode( $details ), $row['id'] );
		}
	}

	public function term_edits() {
		$update = static fn( $args ) => static fn( $id ) => wp_update_term( $id, 'post_tag', $args );

		return array(
			'a slug'         => array( $update( array( 'slug' => 'scarlet' ) ) ),
			'a description'  => array( $update( array( 'description' => 'Warm' ) ) ),
			'a country'      => array( static fn( $id ) => add_term_meta( $id, 'country', 'PT' ) ),
			'a typed number' => array( static fn( $id ) => add_term_meta( $id, 'seat_count', '4' ) ),
		);
	}

	/**
	 * @dataProvider term_edits
	 */
	public function test_an_edited_term_stays_and_is_reported_unless_the_user_insists( $edit ) {
		foreach ( array( 'ordinary', 'fast', 'released' ) as $way ) {
			$job = $this->import_tags( 'fast' === $way ? '1' : '0' )->job;
			if ( 'released' === $way ) {
				self::forget_notes();
			}
			$id = self::tag( 'red' );
			$edit( $id );

			$this->assertSame( array( "2: The term “red” (Tags, ID {$id}) stays. It has been edited since the import." ), $this->undo_as_foreseen( $job ), $way );
			$this->assertSame( array( 'red' ), self::names(), $way );
			$this->assertSame( array(), $this->undo_as_foreseen( $job, true ), $way );
			$this->assertSame( array(), self::names(), $way );
		}
	}

	public function test_a_tag_that_got_an_imported_tags_former_name_is_not_taken_for_it() {
		$job = $this->import_tags()->job;
		wp_update_term( self::tag( 'red' ), 'post_tag', array( 'name' => 'scarlet', 'slug' => 'scarlet' ) );
		wp_insert_term( 'red', 'post_tag' );
		wp_delete_term( self::tag( 'blue' ), 'post_tag' );
		wp_insert_term( 'blue', 'post_tag' );

		$reasons = $this->undo_as_foreseen( $job );

		$this->assertSame( array( 'blue', 'red', 'scarlet' ), self::names() );
		$this->assertSame( array( '2: It has been edited since the import.' ), $reasons, 'The first post has lost a tag.' );
		$this->undo( $job, true );
		$this->assertSame( array( 'blue', 'red' ), self::names() );
	}

	public function test_a_term_that_another_post_has_stays_with_its_parents_even_if_the_user_insists() {
		$rows = array_merge( array_fill( 0, 201, array( 'A', 'Top' ) ), array( array( 'A', 'Top > Low' ), array( 'A', 'Top > Free' ) ) );
		$job  = $this->import( array( array( 'post_title', 'tax:category' ), ...$rows ), array( 'options' => array( 'fast' => '1' ) ) )->job;
		$top  = get_cat_ID( 'Top' );
		$low  = get_cat_ID( 'Low' );
		wp_set_post_categories( 1, array( $low ) );

		$reasons = array(
			"203: The term “Low” (Categories, ID {$low}) stays. It has been given to “Hello world!” (Post 1).",
			"2: The term “Top” (Categories, ID {$top}) stays. It is the parent of “Low”.",
		);
		$this->assertSame( $reasons, $this->undo_as_foreseen( $job, true ) );

		wp_set_post_categories( 1, array( 1 ) );
		$this->assertSame( array(), $this->undo_as_foreseen( $job ) );
		$this->assertSame( array( 'Uncategorized' ), self::names( 'category' ) );
	}

	public function test_the_terms_of_a_post_that_stays_are_part_of_it() {
		$results = $this->import_tags();
		add_post_meta( $results->id( 1 ), 'note', 'Mine' );

		$this->assertSame( array( '3: It has been edited since the import.' ), $this->undo_as_foreseen( $results->job ) );
		$this->assertSame( array( 'green', 'red' ), self::names() );
	}

	public function image_changes() {
		$update = static fn( $args ) => static fn( $id ) => wp_update_post( array( 'ID' => $id ) + $args );
		$show   = static fn( $format ) => static fn( $id ) => wp_insert_post( array( 'post_title' => 'Mine', 'post_content' => sprintf( $format, $id ) ) );

		return array(
			'a caption'       => array( $update( array( 'post_excerpt' => 'Barn' ) ), 'edited' ),
			'a title'         => array( $update( array( 'post_title' => 'Barn' ) ), 'edited' ),
			'an alt text'     => array( static fn( $id ) => update_post_meta( $id, '_wp_attachment_image_alt', 'Barn' ), 'edited' ),
			'a credit'        => array( static fn( $id ) => add_post_meta( $id, 'credit', 'Ann' ), 'edited' ),
			'another parent'  => array( $update( array( 'post_parent' => 1 ) ), 'attached to post 1' ),
			'a block'         => array( $show( '<!-- wp:cover {"id":%d} /-->' ), 'used in' ),
			'a widget'        => array( static fn( $id ) => update_option( 'widget_media_image', array( 2 => array( 'attachment_id' => $id ) ) ), 'widget' ),
			'a background'    => array( static fn( $id ) => set_theme_mod( 'background_image', wp_get_attachment_url( $id ) ), 'theme' ),
			'a user’s avatar' => array( static fn( $id ) => add_user_meta( 1, 'avatar_id', $id ), 'user 1' ),
		);
	}

	/**
	 * @dataProvider image_changes
	 */
	public function test_an_image_that_has_been_edited_or_used_stays_and_is_reported( $change, $reason ) {
		$results = $this->import( self::table( self::URL . '/a.png', self::URL . '/b.png' ) );
		$change( self::thumbnails( $results )[0] );

		$reasons = $this->undo_as_foreseen( $results->job );

		$this->assertSame( array( 2 => 'undo_image_kept' ), $this->kept( $results->job ) );
		$this->assertStringContainsString( $reason, $reasons[0] );
		$this->assertSame( array( 'a.png' ), $this->files() );
	}

	public function test_a_caption_is_noticed_in_an_image_of_the_release() {
		$results = $this->import( self::table( self::URL . '/a.png', self::URL . '/b.png' ) );
		self::forget_notes();
		wp_update_post( array( 'ID' => self::thumbnails( $results )[0], 'post_excerpt' => 'Barn' ) );

		$this->assertCount( 1, $this->undo_as_foreseen( $results->job ) );
		$this->assertSame( array( 'a.png' ), $this->files() );
	}

	public function test_what_the_import_itself_does_to_an_image_is_no_edit() {
		$table = array(
			array( 'post_title', 'post_parent', 'featured_image', 'featured_image_alt' ),
			array( 'A', 2, self::URL . '/a.png', 'First' ),
			array( 'B', 2, self::URL . '/a.png', 'Second' ),
		);
		foreach ( array( 1, 2 ) as $batch ) {
			$job = $this->import( $table, array( 'type' => 'page' ), $batch )->job;

			$this->assertSame( array(), $this->undo_as_foreseen( $job ) );
			$this->assertSame( array(), $this->files() );
		}
	}

	public function test_wp_cli_counts_and_lists_each_term_that_stays() {
		$job = $this->import_tags()->job;
		wp_set_post_tags( 1, array( 'red', 'blue' ) );

		foreach ( array( array( '--dry-run' ), array() ) as $flags ) {
			list( $status, $output ) = $this->wp( array( 'rowferry', 'undo', (string) $job, '--format=json', ...$flags ) );
			$report                  = json_decode( $output, true );

			$this->assertSame( 1, $status );
			$this->assertSame( 2, $report['undone'] );
			$this->assertSame( 2, $report['kept'] );
			$this->assertSame( array( 'undo_term_kept', 'undo_term_kept' ), array_column( $report['problems'], 'code' ) );
		}
	}
}
