<?php
/**
 * Taking an import of users back.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Users;

use Rowferry\Api\Entry;
use Rowferry\Api\Plan;
use Rowferry\Import\Planner;
use Rowferry\Plugin;
use Rowferry\Runtime\Input;
use Rowferry\Targets\Settings_Reader;
use Rowferry\Tests\Support\Dice;
use Rowferry\Tests\Support\Tables;
use RuntimeException;

final class Undo_Test extends Users_Case {

	private const TEXTS = array( '', '0', 'Plain', 'R&D "x" C:\new\\', "two\r\nlines 🍂", '<b>x</b>' );

	private const CELLS = array(
		'first_name'      => self::TEXTS,
		'display_name'    => self::TEXTS,
		'nickname'        => self::TEXTS,
		'description'     => self::TEXTS,
		'user_url'        => array( '', 'example.com', 'https://example.com/?a=1&b=2' ),
		'user_nicename'   => array( '', '', 'Same', 'admin' ),
		'user_registered' => array( '', '2011-01-02 03:04:05' ),
		'locale'          => array( '', 'de_DE' ),
		'roles'           => array( '', 'none', 'editor', 'Author,contributor' ),
		'user_pass_plain' => array( '', '', 'hunter2' ),
		'user_pass'       => array( '', '', '0cc175b9c0f1b6a831c399e269772661' ),
		'source_id'       => array( '', 'k1' ),
		'meta:a'          => array( '', '0', 'x\y', 'json:{"a":[1]}', 'list:["b","a"]' ),
	);

	public function seeds() {
		return array_map( static fn( $seed ) => array( $seed ), range( 1, 8 ) );
	}

	/**
	 * @dataProvider seeds
	 */
	public function test_random_creates_and_updates_are_planned_as_they_run_and_undone_exactly( $seed ) {
		$dice = new Dice( $seed );
		$ids  = array();
		foreach ( range( 1, 4 ) as $n ) {
			$ids[] = $this->user( $dice->pick( array( 'editor', 'subscriber', '' ) ), "member{$n}" );
			get_password_reset_key( get_userdata( end( $ids ) ) );
			update_user_meta( end( $ids ), 'description', wp_slash( $dice->pick( self::TEXTS ) ) );
			delete_user_meta( end( $ids ), $dice->pick( array( 'nickname', 'first_name', 'locale' ) ) );
			add_user_meta( end( $ids ), $dice->pick( array( 'a', 'A' ) ), array( 1 ) );
		}

		$jobs = array();
		foreach ( array( 1, 2 ) as $round ) {
			$fields = $dice->some( array_keys( self::CELLS ) );
			$table  = array( array_merge( array( 'ID', 'user_email' ), $fields ) );
			foreach ( array_merge( $ids, array( '', '' ) ) as $n => $id ) {
				$email   = '' === $id || $dice->below( 2 ) ? "o'new{$round}{$n}@example.com" : '';
				$table[] = array_merge( array( $id, $email ), array_map( static fn( $field ) => $dice->pick( self::CELLS[ $field ] ), $fields ) );
			}
			$settings = array( 'match' => 'ID', 'blanks' => $dice->pick( array( 'keep', 'keep', 'clear' ) ), 'options' => array( 'update_passwords' => '1' ) );
			$before   = Tables::content();
			$results  = $this->apply( $table, $settings );
			$this->assertNotSame( $before, Tables::content() );
			$jobs[ $results->job ] = $before;
		}

		foreach ( array_reverse( $jobs, true ) as $job => $before ) {
			$this->assertSame( 0, $this->undo( $job )['kept'] );
			$this->assertSame( $before, Tables::content() );
		}
	}

	public function test_a_user_with_content_or_edits_stays_and_insisting_keeps_the_content() {
		$results = $this->import( array( array( 'user_email' ), array( 'wrote@example.com' ), array( 'spoke@example.com' ), array( 'edited@example.com' ), array( 'looked@example.com' ) ) );
		$post    = $this->post( array( 'post_author' => $results->id( 0 ) ) );
		wp_insert_comment( array( 'comment_post_ID' => $post, 'user_id' => $results->id( 1 ) ) );
		update_user_meta( $results->id( 2 ), 'last_name', 'Mine' );
		update_user_meta( $results->id( 3 ), 'session_tokens', array( 'x' ) );
		$this->post( array( 'post_author' => $results->id( 3 ), 'post_status' => 'auto-draft' ) );

		$this->undo( $results->job );
		$this->assertEquals( array( 2 => 'undo_in_use', 3 => 'undo_in_use', 4 => 'undo_edited' ), $this->kept( $results->job ) );

		$this->undo( $results->job, true );
		$this->assertFalse( self::account( 'wrote@example.com' ) );
		$this->assertSame( 'publish', get_post( $post )->post_status );
		$this->assertSame( '1', get_post( $post )->post_author );
	}

	public function test_an_email_that_someone_has_taken_since_is_not_given_back() {
		$job = $this->import( array( array( 'ID', 'user_email' ), array( $this->user( 'author' ), 'moved@example.com' ) ), array( 'match' => 'ID' ) )->job;
		wp_create_user( 'other', 'x', 'author@example.com' );

		$this->undo( $job );

		$this->assertSame( array( 2 => 'undo_failed' ), $this->kept( $job ) );
		$this->assertSame( 'author', self::account( 'moved@example.com' )->user_login );
	}

	public function hooks() {
		return array( array( 'add_user_meta' ), array( 'set_user_role' ), array( 'user_register' ) );
	}

	/**
	 * @dataProvider hooks
	 */
	public function test_a_row_that_a_plugin_breaks_off_leaves_nothing( $hook ) {
		$before = Tables::content();
		add_action(
			$hook,
			static function ( $id ) use ( $hook ) {
				remove_all_actions( $hook );
				if ( 'user_register' === $hook ) {
					get_password_reset_key( get_userdata( $id ) );
				}
				throw new RuntimeException( 'Broken.' );
			}
		);

		$this->assertSame( array( 'error not_saved' ), $this->import( array( array( 'user_email' ), array( 'kitty@example.com' ) ) )->summary() );
		$this->assertSame( $before, Tables::content() );
	}

	public function test_an_intent_finds_its_own_user_and_not_a_namesake() {
		$settings = Settings_Reader::read( new Input( self::settings( array( array( 'user_email' ) ) ) ), Plugin::targets() );
		$plan     = new Plan( 2, 'user', array( 'user_email' => 'kitty@example.com' ) );
		( new Planner() )->plan( $settings, array( $plan ) );
		$writer = $settings->target->writer( $settings );
		$entry  = Entry::for_plan( $plan, $writer->intent( $plan ) );
		$before = Tables::content();

		$writer->write( $plan, $entry->intent );
		$settings->target->writer( $settings )->revert( $entry, false );
		$this->assertSame( $before, Tables::content() );

		$this->user( 'author', 'kitty' );
		$writer->revert( $entry, false );
		$this->assertNotFalse( self::account( 'kitty@example.com' ) );
	}

	public function test_a_finished_import_leaves_no_mark_and_a_true_count() {
		$this->import( array( array( 'user_email' ), array( 'kitty@example.com' ), array( 'other@example.com' ) ) );

		$this->assertStringNotContainsString( 'rowferry-', wp_json_encode( Tables::content() ) );
		$this->assertSame( 3, get_user_count() );
	}
}
