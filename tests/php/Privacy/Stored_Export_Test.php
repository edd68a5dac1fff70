<?php
/**
 * Erasing a person from background exports.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Privacy;

use Rowferry\Background\Tasks;
use Rowferry\Database\Schema;
use Rowferry\Database\Sql;

final class Stored_Export_Test extends Privacy_Case {

	/**
	 * @testWith [["user_email", "description"], ","]
	 *           [["ID", "description", "user_pass"], ";"]
	 *           [["description", "user_login"], "\t"]
	 */
	public function test_the_file_is_what_it_would_be_without_the_person( $fields, $delimiter ) {
		$ids = array( 1, $this->account( 'joann', array( 'description' => "\"One\"\r\n\"two\";" ) ) );
		$this->account( 'ann', array( 'description' => "Annabel\r\n\"bakes\"" ) );
		$ids[]     = $this->account( 'bob', array( 'description' => '=1+1' ) );
		$selection = self::USERS + array( 'fields' => $fields, 'format' => compact( 'delimiter' ) );
		$id        = $this->stored_export( $selection );

		$this->assert_erases( array( 'Annabel' ) );

		$expected = self::export_text( $selection + array( 'ids' => array_map( 'strval', $ids ) ) );
		$task     = $this->export_task( $id );
		$this->assertSame( $expected, self::file( $task ) );
		$this->assertSame( strlen( $expected ), $task['bytes'] );
		$this->assertSame( 3, $task['rows'] );
		$this->assertSame( 'done', $task['state'] );
	}

	public function test_a_row_that_spans_parts_goes_whole_and_a_mention_in_another_row_is_replaced() {
		$long = str_repeat( "\"x\"\r\n", 80000 );
		$this->post( array( 'post_title' => 'Lead', 'post_content' => $long . 'Annabel', 'meta_input' => array( 'email' => self::ANN ) ) );
		$other     = $this->post( array( 'post_title' => '=Ask ann@a.example', 'post_content' => $long ) );
		$selection = array( 'target' => 'posts', 'type' => 'post', 'fields' => array( 'post_title', 'post_content', 'meta:email' ) );
		$id        = $this->stored_export( $selection );
		$this->assertGreaterThan( 2, self::parts() );

		$this->assert_erases( array( self::ANN, 'Annabel' ) );

		$expected = str_replace( self::ANN, 'erased@rowferry.invalid', self::export_text( $selection + array( 'ids' => array( '1', "{$other}" ) ) ) );
		$this->assertSame( md5( $expected ), md5( self::file( $this->export_task( $id ) ) ) );
	}

	public function test_an_export_that_is_still_being_written_ends_without_the_person() {
		$ids = array( '1' );
		foreach ( range( 1, 30 ) as $number ) {
			$is_ann = in_array( $number, array( 3, 28 ), true );
			$id     = $this->comment( $is_ann ? self::ANN : "n{$number}@a.example", 'Name', array( 'comment_content' => $is_ann ? 'By Annabel' : "No. {$number}" ) );
			$ids    = $is_ann ? $ids : array( ...$ids, "{$id}" );
		}
		add_filter( 'rowferry_step_seconds', '__return_zero' );
		$task = $this->call( 'POST', '/export/tasks', self::COMMENTS )['id'];
		$this->step();
		$this->assertSame( 20, $this->export_task( $task )['rows'] );

		$this->assert_erases( array( 'Annabel' ), true );
		$this->run_queue();

		$this->assertSame( self::export_text( self::COMMENTS + compact( 'ids' ) ), self::file( $this->export_task( $task ) ) );
		$this->assertSame( 29, $this->export_task( $task )['rows'] );
	}

	public function test_the_row_of_an_account_that_was_deleted_first_is_known_by_its_login() {
		require_once ABSPATH . 'wp-admin/includes/user.php';
		$ann = $this->account( 'ann', array( 'first_name' => 'Annabel' ) );
		$this->stored_export( self::USERS + array( 'fields' => array( 'user_login', 'first_name' ) ) );
		wp_delete_user( $ann );

		$this->assertSame( array( array( 'user_login' => 'ann', 'first_name' => 'Annabel' ) ), $this->personal_data() );
		$this->assert_erases( array( 'Annabel' ) );
	}

	public function test_an_export_without_a_column_that_tells_people_apart_is_deleted_and_reported() {
		$this->account( 'ann', array( 'first_name' => 'Annabel' ) );
		$id = $this->stored_export( self::USERS + array( 'fields' => array( 'first_name' ) ) );

		$this->erase( 'stranger@a.example' );
		$this->assertNotNull( $this->export_task( $id ) );
		$this->assertStringContainsString( 'deleted whole', $this->assert_erases( array( 'Annabel' ) )['messages'] );
		$this->assertNull( $this->export_task( $id ) );
	}

	public function test_an_export_that_can_no_longer_be_decrypted_is_deleted() {
		$this->stored_export( self::USERS + array( 'fields' => array( 'user_email', 'user_pass' ) ) );
		add_filter( 'salt', static fn() => 'changed' );

		$this->assertSame( array(), $this->personal_data() );
		$this->assertStringContainsString( 'deleted whole', $this->erase()['messages'] );
		$this->assertSame( 0, self::parts() );
	}

	public function test_a_rewrite_that_breaks_off_leaves_a_failed_export_and_the_next_erasure_finishes() {
		$this->account( 'ann', array( 'first_name' => 'Annabel' ) );
		$id    = $this->stored_export( self::USERS );
		$break = static fn( $query ) => 0 === strpos( $query, 'REPLACE INTO ' . Schema::parts() ) ? 'SELECT nothing FROM nowhere' : $query;
		$quiet = Sql::db()->suppress_errors();
		add_filter( 'query', $break );
		$answer = apply_filters( 'wp_privacy_personal_data_erasers', array() )['rowferry']['callback']( self::ANN, 1 );
		remove_filter( 'query', $break );
		Sql::db()->suppress_errors( $quiet );

		$this->assertSame( 'rowferry_database', $answer->get_error_code() );
		$this->assertSame( 'failed', Tasks::find( $id )->state );
		$this->assertSame( '', $this->export_task( $id )['download'] );
		$this->erase();
		$this->assertSame( 0, self::parts() );
	}

	public function test_a_filter_loses_the_address_and_a_template_is_named_as_retained() {
		$this->stored_export( self::USERS + array( 'filters' => array( 'search' => self::ANN ) ) );
		update_option( 'rowferry_templates', wp_json_encode( array( 'templates' => array( array( 'name' => '<b>Hers', 'user' => 1, 'json' => '{"default":"ann@a.example"}' ) ) ) ) );

		$answer = $this->assert_erases( array( self::ANN ) );

		$this->assertTrue( $answer['retained'] );
		$this->assertStringContainsString( 'The template “&lt;b&gt;Hers”', $answer['messages'] );
	}
}
