<?php
/**
 * The jobs that release 0.1.0 finished.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Release;

final class Finished_Jobs_Test extends Release_Case {

	public function test_undoing_every_job_from_the_newest_brings_back_every_row() {
		$jobs = Released_Site::recorded( 'site' )['jobs'];
		rsort( $jobs );
		foreach ( $jobs as $job ) {
			$this->undo( $job );
		}

		$before = Released_Site::recorded( 'before-the-jobs' );
		$now    = Released_Site::rows();
		foreach ( preg_grep( '/rowferry|options|usermeta/', array_keys( $before ), PREG_GREP_INVERT ) as $table ) {
			$this->assertSame( $before[ $table ], $now[ $table ], $table );
		}
		$this->assertSame( array(), glob( Released_Site::UPLOADS . '/*' ), 'The images are deleted.' );
	}

	public function test_posts_are_undone_with_their_terms_fields_password_and_images() {
		$this->assert_has( array( 'post_password' => 'open up', 'tags' => 'ice' ), $this->post_titled( 'Late frost' ) );

		$this->undo( self::job( 'posts' ) );

		$frost = array( 'post_content' => 'First text', 'post_password' => 'sesame', 'tags' => 'cold', 'categories' => 'Garden' );
		$this->assert_has( $frost + array( 'meta' => array( 'colour' => array( 'white' ) ) ), $this->post_titled( 'Frost' ) );
		$this->assertFalse( has_post_thumbnail( $this->post_titled( 'Frost' )['ID'] ) );
		$this->assertNull( $this->post_titled( 'Harvest, "Łódź" 🍐' ) );
		$this->assertSame( array(), get_option( 'sticky_posts' ) );
		$this->assertFalse( get_term_by( 'name', 'Food', 'category' ) );
		$this->assertSame( array(), get_posts( array( 'post_type' => 'attachment' ) ) );
	}

	public function test_users_are_undone_with_their_role_and_password() {
		$this->assertTrue( wp_check_password( 'new words', get_user_by( 'login', 'ann' )->user_pass ) );

		$this->undo( self::job( 'users' ) );

		$ann = get_user_by( 'login', 'ann' );
		$this->assertTrue( wp_check_password( 'old words', $ann->user_pass ) );
		$this->assertSame( array( 'author' ), $ann->roles );
		$this->assertSame( '', $ann->first_name );
		$this->assertSame( array(), get_user_meta( $ann->ID, 'team' ) );
		$this->assertFalse( get_user_by( 'login', 'bo' ) );
	}

	public function test_an_edit_since_the_release_is_noticed_in_a_record_of_every_target() {
		global $wpdb;

		$wpdb->update( $wpdb->posts, array( 'post_content' => 'Edited' ), array( 'post_name' => 'team' ) );
		$wpdb->update( $wpdb->posts, array( 'post_content' => 'Edited' ), array( 'post_name' => 'bean' ) );
		$wpdb->update( $wpdb->postmeta, array( 'meta_value' => 'Edited' ), array( 'meta_key' => 'colour', 'meta_value' => 'blue' ) );
		$wpdb->update( $wpdb->users, array( 'display_name' => 'Edited' ), array( 'user_login' => 'bo' ) );
		$wpdb->update( $wpdb->terms, array( 'name' => 'Edited' ), array( 'slug' => 'pears' ) );
		$wpdb->update( $wpdb->comments, array( 'comment_content' => 'Edited' ), array( 'comment_author' => 'Ed' ) );
		$wpdb->update( $wpdb->postmeta, array( 'meta_value' => 'Edited' ), array( 'meta_key' => 'depth' ) );
		$wpdb->update( 'wp_stock', array( 'note' => 'Edited' ), array( 'sku' => 'B-2' ) );
		update_option( 'note_shed', 'Edited' );

		$rows = array( 'pages' => 2, 'fast' => 2, 'posts' => 2, 'users' => 3, 'terms' => 3, 'comments' => 4, 'meta' => 3, 'table' => 3, 'notes' => 3 );
		foreach ( $rows as $name => $row ) {
			$kept = array( array( 'row' => $row, 'problems' => array( array( 'code' => 'undo_edited' ) ) ) );
			$this->assert_has( compact( 'kept' ), $this->get( '/jobs/' . self::job( $name ) . '/undo' ), $name );
		}
	}

	public function test_source_ids_still_find_their_records() {
		$records = array(
			array( 'posts', 'post', '7201', $this->post_titled( 'Harvest, "Łódź" 🍐' )['ID'] ),
			array( 'posts', 'post', '7502', $this->post_titled( 'Pea' )['ID'] ),
			array( 'posts', 'page', '7302', $this->post_titled( 'Team' )['ID'] ),
			array( 'users', 'user', '7001', get_user_by( 'login', 'bo' )->ID ),
			array( 'terms', 'category', '7102', get_term_by( 'slug', 'pears', 'category' )->term_id ),
			array( 'comments', 'comment', 'c-2', get_comments( array( 'search' => 'Not yet' ) )[0]->comment_ID ),
		);

		foreach ( $records as list( $target, $type, $source_id, $id ) ) {
			$results = $this->plan( array( array( 'source_id' ), array( $source_id ) ), compact( 'target', 'type' ) + array( 'match' => 'source_id' ) );
			$this->assert_has( array( 'outcome' => 'unchanged', 'id' => (string) $id ), $results[0], $source_id );
		}
	}

	public function test_a_new_row_finds_its_parent_and_its_image_by_what_the_release_noted() {
		$image = get_post_thumbnail_id( $this->post_titled( 'Late frost' )['ID'] );
		$table = array(
			array( 'source_id', 'post_title', 'post_parent', 'featured_image' ),
			array( '7303', 'Barn', '7301', 'https://images.example.com/ice.png' ),
		);

		$this->import( $table, array( 'type' => 'page' ) );

		$barn = $this->post_titled( 'Barn' );
		$this->assertSame( $this->post_titled( 'Farm' )['ID'], $barn['post_parent'] );
		$this->assertSame( $image, get_post_thumbnail_id( $barn['ID'] ), 'The image is not downloaded again.' );
	}
}
