<?php
/**
 * Rows that are comments.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Comments;

use Rowferry\Api\Entry;
use Rowferry\Api\Plan;
use Rowferry\Import\Planner;
use Rowferry\Plugin;
use Rowferry\Runtime\Input;
use Rowferry\Targets\Settings_Reader;
use Rowferry\Tests\Support\Dice;
use Rowferry\Tests\Support\Exports;
use Rowferry\Tests\Support\Site_Case;
use Rowferry\Tests\Support\Tables;
use Rowferry\Tests\Support\Undoes;

final class Comments_Target_Test extends Site_Case {

	use Exports;
	use Undoes;

	private const KIND = array( 'target' => 'comments', 'type' => 'comment' );

	private static function comment( array $args = array() ) {
		return wp_insert_comment( wp_slash( $args + array( 'comment_post_ID' => 1, 'comment_content' => 'Old' ) ) );
	}

	public function test_every_field_is_stored_once_and_survives_an_export() {
		update_option( 'timezone_string', 'Asia/Tokyo' );
		$editor = $this->user( 'editor' );
		$row    = array(
			'source_id'            => 'c1',
			'comment_post_ID'      => 'sample-page',
			'comment_content'      => 'C:\new <a href="https://example.com/">this</a> 🍂',
			'comment_author'       => "O'Neil & Co",
			'comment_author_email' => 'o@example.com',
			'comment_author_url'   => 'https://example.com/?a=1&b=2',
			'comment_author_IP'    => '2001:db8::1',
			'comment_date'         => '2020-01-02 12:00:00',
			'comment_approved'     => 'approved',
			'comment_type'         => 'Review',
			'user_id'              => 'editor@example.com',
			'meta:rating'          => '5',
		);
		$table  = array( array_keys( $row ), array_values( $row ) );

		$results = $this->import( $table, self::KIND + array( 'match' => 'source_id' ) );
		$this->assertSame( array( 'create' ), $results->summary() );
		$comment = get_comment( $results->id( 0 ) );
		$this->assertSame( '2', $comment->comment_post_ID );
		$this->assertSame( '2020-01-02 03:00:00', $comment->comment_date_gmt );
		$this->assertSame( '1', $comment->comment_approved );
		$this->assertSame( 'review', $comment->comment_type );
		$this->assertSame( (string) $editor, $comment->user_id );
		$this->assertSame( "O'Neil &amp; Co", $comment->comment_author );
		$this->assertStringStartsWith( 'C:\new <a href', $comment->comment_content );
		$this->assertSame( '1', get_post( 2 )->comment_count );

		$this->assertSame( array( 'unchanged' ), $this->import( $table, self::KIND + array( 'match' => 'source_id' ) )->summary() );
		$this->assertSame( array( 'unchanged', 'unchanged' ), $this->plan( self::export( self::KIND ), self::KIND + array( 'match' => 'ID', 'blanks' => 'clear' ) )->summary() );
	}

	public function test_an_export_leaves_out_addresses_spam_and_notes() {
		$id = self::comment( array( 'comment_author_email' => 'v@example.com', 'comment_author_IP' => '192.0.2.7' ) );
		add_comment_meta( $id, 'akismet_as_submitted', array( 'user_ip' => '192.0.2.7' ) );
		self::comment( array( 'comment_content' => 'Hidden', 'comment_approved' => 'spam' ) );
		self::comment( array( 'comment_content' => 'Hidden', 'comment_type' => 'note' ) );

		$this->assertDoesNotMatchRegularExpression( '/v@example|192\.0|Hidden/', self::export_text( self::KIND ) );
		$this->assertSame( array( '192.0.2.7' ), self::export( self::KIND + array( 'fields' => array( 'comment_author_IP' ) ) )[2] );
		$this->assertStringNotContainsString( '192.0', wp_json_encode( $this->plan( array( array( 'ID', 'comment_author_IP' ), array( $id, '192.0.2.8' ), array( 1, '192.0.2.x' ) ), self::KIND + array( 'match' => 'ID' ) )->all ) );
	}

	public function test_a_post_is_an_id_a_source_id_a_slug_an_address_or_a_title() {
		$post = $this->import_one( array( 'post_title' => 'R&D day', 'post_name' => 'day', 'post_status' => 'publish', 'source_id' => 'p7' ) )->ID;
		$this->post();
		$this->post();
		$cells = array( $post, 'p7', 'day', 'https://example.com/2020/01/day/', 'r&d Day', 'Old title', 'nowhere', wp_trash_post( 2 )->ID, '' );

		$results = $this->import( array_merge( array( array( 'comment_post_ID', 'comment_content' ) ), array_map( static fn( $cell ) => array( $cell, 'Hi' ), $cells ) ), self::KIND );

		$this->assertCount( 5, get_comments( array( 'post_id' => $post, 'status' => 'hold' ) ) );
		$this->assertSame( array( 'error ambiguous_post', 'error unknown_post', 'error unknown_post', 'error required' ), array_slice( $results->summary(), 5 ) );
	}

	public function test_a_foreign_rows_numbers_are_not_this_sites_unless_the_user_says_so() {
		$table = array( array( 'source_id', 'comment_post_ID', 'comment_content', 'user_id' ), array( '50', '1', 'Hi', '1' ) );
		$this->assertSame( array( 'error unknown_user unknown_post' ), $this->plan( $table, self::KIND )->summary() );

		$local = get_comment( $this->import( $table, self::KIND + array( 'options' => array( 'local_ids' => '1' ) ) )->id( 0 ) );
		$this->assertSame( '1', $local->comment_post_ID );
		$this->assertSame( '1', $local->user_id );
		$this->assertSame( 'admin', $local->comment_author );

		$post    = $this->import_one( array( 'post_title' => 'Moved', 'source_id' => '1' ) )->ID;
		$foreign = get_comment( $this->import( $table, self::KIND )->id( 0 ) );
		$this->assertSame( (string) $post, $foreign->comment_post_ID );
		$this->assertSame( '0', $foreign->user_id );
	}

	public function test_a_reply_waits_for_a_later_row_on_its_own_post() {
		$table   = array( array( 'source_id', 'comment_post_ID', 'comment_content', 'comment_parent' ), array( '9', 'hello-world', 'Reply', '1' ), array( '1', 'hello-world', 'First', '0' ), array( '8', 'sample-page', 'Astray', '1' ) );
		$planned = $this->plan( $table, self::KIND )->all;
		$this->assertSame( $planned[1]['provides'], $planned[0]['needs'] );
		$this->assertNotSame( $planned[1]['provides'], $planned[2]['needs'] );

		list( $reply, $first, $astray ) = self::rows( $table );
		$job                            = $this->start( $table, self::KIND );
		$parent                         = $this->send( $job, array( $first ) )->id( 0 );
		$results                        = $this->send( $job, array( $reply, $astray ) );

		$this->assertSame( array( 'create', 'error unknown_parent' ), $results->summary() );
		$this->assertSame( (string) $parent, get_comment( $results->id( 0 ) )->comment_parent );
	}

	public function test_loops_and_parents_on_other_posts_are_refused() {
		list( $two, $far ) = array( self::comment(), self::comment( array( 'comment_post_ID' => 2 ) ) );

		$table = array( array( 'ID', 'comment_parent' ), array( 1, $two ), array( $two, 1 ), array( $far, 1 ) );

		$this->assertSame( array( 'update', 'error parent_loop', 'error parent_elsewhere' ), $this->plan( $table, self::KIND + array( 'match' => 'ID' ) )->summary() );
	}

	public function test_bad_rows_are_refused_and_a_visitors_script_is_stripped() {
		$table   = array( array( 'comment_post_ID', 'comment_content', 'comment_author', 'comment_type' ), array( 1, '<script>x</script>', '', '' ), array( 1, ' ', '', '' ), array( 1, 'Hi', str_repeat( 'é', 128 ), '' ), array( 1, 'Hi', '', 'Note' ), array( 1, 'Hi', '', 'a b' ) );
		$results = $this->import( $table, self::KIND );

		$this->assertSame( array( 'create filtered', 'error required', 'error too_long', 'skip internal_row', 'error unknown_type' ), $results->summary() );
		$this->assertSame( 'x', get_comment( $results->id( 0 ) )->comment_content );
	}

	public function test_no_mail_is_sent_even_when_a_plugin_tries() {
		$sent = 0;
		add_action( 'wp_insert_comment', static fn() => wp_mail( 'admin@example.com', 'New', 'Comment' ) );
		add_filter(
			'wp_mail_from',
			static function () use ( &$sent ) {
				++$sent;

				// PHPMailer stops at an invalid sender.
				return '';
			}
		);

		$this->assertSame( array( 'create' ), $this->import( array( array( 'comment_post_ID', 'comment_content' ), array( 1, 'Hi' ) ), self::KIND )->summary() );
		$this->assertSame( 0, $sent );
	}

	public function test_only_moderators_have_the_target_and_only_for_posts_that_they_edit() {
		$table   = array( array( 'ID', 'comment_post_ID', 'comment_content' ), array( '', 1, 'New' ), array( 1, '', 'Changed' ), array( '', 'mine', 'New' ) );
		$request = array( 'settings' => self::settings( $table, self::KIND ) );
		foreach ( array( 'administrator' => 200, 'editor' => 200, 'author' => 403, 'contributor' => 403, 'subscriber' => 403 ) as $role => $status ) {
			wp_set_current_user( $this->user( $role ) );
			$this->assertSame( $status, $this->request( 'POST', '/jobs', $request )->get_status(), $role );
		}

		$author = wp_set_current_user( $this->user( 'author', 'moderator' ) );
		$author->add_cap( 'moderate_comments' );
		$mine    = $this->post( array( 'post_name' => 'mine' ) );
		$results = $this->import( $table, self::KIND + array( 'match' => 'ID' ) );
		$this->assertSame( array( 'error forbidden', 'error forbidden', 'create' ), $results->summary() );

		wp_update_post( array( 'ID' => $mine, 'post_author' => 1 ) );
		$this->assertSame( array( 'undone' => 0, 'kept' => 1 ), $this->undo( $results->job ) );
	}

	public function test_an_undo_keeps_what_has_been_answered_or_moderated() {
		$results = $this->import( array( array( 'comment_post_ID', 'comment_content' ), array( 1, 'A' ), array( 1, 'B' ), array( 1, 'C' ) ), self::KIND );
		self::comment( array( 'comment_parent' => $results->id( 0 ) ) );
		wp_spam_comment( $results->id( 1 ) );

		$this->assertSame( array( 'undone' => 1, 'kept' => 2 ), $this->undo( $results->job ) );
		$this->assertNull( get_comment( $results->id( 2 ) ) );
	}

	public function test_the_intent_alone_takes_back_a_comment_that_was_cut_off_and_not_its_twin() {
		$cells    = array( 'comment_post_ID' => '1', 'comment_content' => 'Thanks & bye', 'comment_approved' => 'approved' );
		$settings = Settings_Reader::read( new Input( self::settings( array( array_keys( $cells ) ), self::KIND ) ), Plugin::targets() );
		$plans    = array( new Plan( 2, 'comment', $cells ), new Plan( 3, 'comment', $cells ) );
		( new Planner() )->plan( $settings, $plans );
		$writer  = $settings->target->writer( $settings );
		$entries = array_map( static fn( $plan ) => Entry::for_plan( $plan, $writer->intent( $plan ) ), $plans );
		$writer->write( $plans[0], $entries[0]->intent );
		$before = Tables::content();

		$writer->write( $plans[1], $entries[1]->intent );
		foreach ( array( 'written', 'not written' ) as $state ) {
			$settings->target->writer( $settings )->revert( $entries[1], false );
			$this->assertSame( $before, Tables::content(), $state );
		}

		$GLOBALS['wpdb']->update( $GLOBALS['wpdb']->posts, array( 'comment_count' => 1 ), array( 'ID' => 1 ) );
		$writer->repair( $entries );
		$this->assertSame( $before, Tables::content() );
	}

	public function seeds() {
		return array_chunk( range( 1, 12 ), 1 );
	}

	/**
	 * @dataProvider seeds
	 */
	public function test_random_rows_are_planned_as_they_run_and_undone_exactly( $seed ) {
		$dice = new Dice( $seed );
		$raw  = array( 'comment_content' => '<h2>Raw & \\</h2><a href="//example.com">x</a>', 'comment_author' => 'A & <i>', 'comment_date_gmt' => '2001-01-01 00:00:00' );
		$ids  = array( 1, self::comment( $raw ), self::comment( $raw + array( 'comment_approved' => '0', 'user_id' => 1 ) ), self::comment( array( 'comment_parent' => 1, 'comment_approved' => 'spam' ) ) );
		add_comment_meta( $ids[1], 'a', array( 1 ) );
		update_option( 'timezone_string', $dice->pick( array( 'UTC', 'Asia/Tokyo' ) ) );

		$cells  = array(
			'comment_author'     => array( '', '0', "it's \\", 'R&D' ),
			'comment_author_url' => array( '', 'example.com' ),
			'comment_author_IP'  => array( '', '192.0.2.1' ),
			'comment_date'       => array( '', '2011-01-02 03:04:05+02:00' ),
			'comment_approved'   => array( '', 'approved', 'pending', 'spam', 'trash' ),
			'comment_parent'     => array_merge( array( '', '0' ), $ids ),
			'comment_type'       => array( '', 'pingback' ),
			'user_id'            => array( '', '0', 'admin', 'nobody' ),
			'source_id'          => array( '', 'k1', 'k2' ),
			'meta:a'             => array( '', 'x\y', 'list:["b","a"]' ),
		);
		$fields = $dice->some( array_keys( $cells ) );
		$table  = array( array_merge( array( 'ID', 'comment_post_ID', 'comment_content' ), $fields ) );
		foreach ( array_merge( $ids, array( '', '', '' ) ) as $id ) {
			$table[] = array_merge( array( $id, $dice->pick( array( 1, 1, 2 ) ), $dice->pick( array( '', '0', "two\r\nlines 🍂", '<iframe>C:\new\\' ) ) ), array_map( static fn( $field ) => $dice->pick( $cells[ $field ] ), $fields ) );
		}
		$settings = self::KIND + array( 'match' => 'ID', 'blanks' => $dice->pick( array( 'keep', 'clear' ) ) );
		$before   = Tables::content();
		$planned  = $this->plan( $table, $settings );
		$this->assertSame( $before, Tables::content() );

		$results = $this->import( $table, $settings );
		$this->assertSame( $planned->summary(), $results->summary() );
		$this->assertNotSame( $before, Tables::content() );
		$this->assertSame( 0, $this->undo( $results->job )['kept'] );
		$this->assertSame( $before, Tables::content() );
	}
}
