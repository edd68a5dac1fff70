<?php
/**
 * What the summary says about users, terms, comments and custom fields.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Summary;

use Rowferry\Tests\Support\Site_Case;

final class Other_Targets_Test extends Site_Case {

	use Summaries;

	private const USERS = array( 'target' => 'users', 'type' => 'user' );

	public function test_new_administrators_who_get_a_mail_do_not_read_like_subscribers() {
		$rows  = array_map( static fn( $name ) => array( "{$name}@example.com" ), array( 'anna', 'bert', 'cleo', 'dora' ) );
		$table = array( array( 'user_email' ), ...$rows );
		$names = '4 usernames are made from the emails: anna, bert, cleo and 1 more.';

		$this->assertSame( array( '4 new users, as Subscriber.', $names ), $this->summary( $table, self::USERS ) );
		$this->assertSame(
			array(
				'4 new users, as Administrator.',
				'Take care: 4 new administrators: anna, bert, cleo and 1 more.',
				'Take care: 4 people get a mail to set their password, which an undo cannot take back.',
				$names,
			),
			$this->summary( $table, self::USERS + array( 'options' => array( 'new_role' => 'administrator', 'send_password_link' => '1' ) ) )
		);
	}

	public function test_a_promotion_is_grave_under_any_name_of_the_role() {
		add_role( 'owner', 'Owner', array( 'manage_options' => true ) );
		$this->user( 'editor', 'anna' );
		$this->user( 'administrator', 'bert' );
		$this->user( 'administrator', 'cleo' );
		$table = array( array( 'user_login', 'roles' ), array( 'anna', 'owner' ), array( 'bert', 'none' ), array( 'cleo', 'owner' ) );

		$summary = $this->summary( $table, self::USERS + array( 'match' => 'user_login', 'options' => array( 'send_password_link' => '1' ) ) );
		remove_role( 'owner' );

		$this->assertSame(
			array(
				'3 updates, matched by Username.',
				'Take care: 1 user becomes an administrator: anna.',
				'3 users change roles: now 2 as Owner, 1 without a role.',
				'1 user is no longer an administrator: bert.',
			),
			$summary
		);
	}

	public function test_a_row_that_is_refused_for_a_taken_email_is_offered_that_key() {
		$this->user( 'editor', 'anna' );

		$sentences = $this->sentences( array( array( 'user_email' ), array( 'anna@example.com' ) ), self::USERS );

		$this->assertSame( array( 'nothing', 'known' ), array_column( $sentences, 'code' ) );
		$this->assertSame( array( 'match' => 'user_email', 'mode' => 'upsert' ), $sentences[1]['remedy'] );
	}

	public function test_terms_are_new_renamed_or_get_another_address() {
		$id    = wp_insert_term( 'Old', 'post_tag' )['term_id'];
		$table = array( array( 'ID', 'name', 'slug' ), array( $id, 'New', 'new' ), array( '', 'Fresh', '' ) );

		$this->assertSame(
			array( '1 new tag.', '1 update, matched by ID.', '1 is renamed.', '1 address changes.' ),
			$this->summary( $table, array( 'target' => 'terms', 'type' => 'post_tag', 'match' => 'ID' ) )
		);
	}

	public function test_comments_are_new_or_go_offline() {
		$post  = $this->post();
		$id    = wp_insert_comment( array( 'comment_post_ID' => $post, 'comment_content' => 'Hi' ) );
		$table = array( array( 'ID', 'comment_post_ID', 'comment_content', 'comment_approved' ), array( $id, $post, 'Hi', 'spam' ), array( '', $post, 'Ho', '' ) );

		$this->assertSame(
			array( '1 new comment, awaiting moderation.', '1 update, matched by ID.', '1 approved comment goes offline.' ),
			$this->summary( $table, array( 'target' => 'comments', 'type' => 'comment', 'match' => 'ID' ) )
		);
	}

	public function test_a_custom_field_that_its_record_has_already_is_pointed_out() {
		$post  = $this->post( array( 'meta_input' => array( 'size' => 'S' ) ) );
		$table = array( array( 'post_id', 'meta_key', 'meta_value' ), array( $post, 'size', 'M' ), array( $post, 'colour', 'Red' ) );

		$this->assertSame(
			array( '2 new custom fields of posts.', '1 new row has the same “Key” as a record on the site. (--match=meta_key --mode=upsert)' ),
			$this->summary( $table, array( 'target' => 'meta' ) )
		);
	}

	public function test_effects_that_no_row_could_have_are_worded_as_text_or_ignored() {
		$effects = array_map( static fn( $effect ) => array( 'effect' => $effect, 'rows' => 1 ), array( 'create', 'create %s', 'known 7', '7', '' ) );
		$request = array( 'settings' => self::settings( array( array( 'post_title' ) ) ), 'effects' => $effects );

		$this->assertSame( array( 'create', 'known' ), array_column( $this->call( 'POST', '/summary', $request )['summary'], 'code' ) );
	}
}
