<?php
/**
 * What a person gets when they ask for their data.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Privacy;

final class Personal_Data_Test extends Privacy_Case {

	public function test_earlier_values_come_without_secrets_and_without_other_people() {
		$ann = $this->account( 'ann', array( 'user_email' => 'maiden@a.example', 'first_name' => 'Annabel' ) );
		$bob = $this->account( 'joann', array( 'first_name' => 'Johanna' ) );
		add_user_meta( $ann, 'manager', 'Ask joann@a.example & co' );
		add_user_meta( $ann, 'shop_token', 'abc' );
		$table   = array(
			array( 'ID', 'user_email', 'first_name', 'user_pass_plain', 'meta:manager', 'meta:shop_token' ),
			array( $ann, self::ANN, 'A', 'new secret', 'x', 'y' ),
			array( $bob, '', 'J', '', '', '' ),
		);
		$options = array( 'update_passwords' => '1', 'protected_meta' => '1' );
		$this->assertSame( array( 'update', 'update' ), $this->import( $table, self::USERS + array( 'match' => 'ID' ) + compact( 'options' ) )->outcomes() );
		$before = self::everything();

		$expected = array( 'user_email' => 'maiden@a.example', 'meta:first_name' => 'Annabel', 'meta:manager' => 'Ask [another address] & co' );
		$this->assertSame( array( $expected ), $this->personal_data() );
		$this->assertSame( $before, self::everything() );
	}

	public function test_staged_and_exported_rows_come_without_the_hash() {
		$this->account( 'ann', array( 'first_name' => 'Annabel' ) );
		$this->account( 'joann' );
		$fields = array( 'user_email', 'first_name', 'user_pass' );
		$this->stored_export( self::USERS + compact( 'fields' ) );
		$this->queue( array( $fields, array( self::ANN, 'Anna', md5( 'x' ) ), array( 'joann@a.example', 'Jo', '' ) ), self::USERS );

		$expected = array( array( 'user_email' => self::ANN, 'first_name' => 'Anna' ), array( 'user_email' => self::ANN, 'first_name' => 'Annabel' ) );
		$this->assertSame( $expected, $this->personal_data() );
	}

	public function test_of_someone_elses_row_the_person_learns_only_that_it_has_their_address() {
		$this->make( 'id int NOT NULL PRIMARY KEY, email varchar(100), referrer varchar(100), name varchar(20)' );
		$this->sql( "INSERT INTO @table VALUES (1, 'bob@a.example', 'ann@a.example', 'Robert')" );
		$this->stored_export( $this->into() );
		$comment = $this->comment( 'bob@a.example', 'Robert', array( 'comment_content' => 'I disagree with ann@a.example' ) );
		$this->import( array( array( 'ID', 'comment_content' ), array( $comment, 'Fine' ) ), self::COMMENTS + array( 'match' => 'ID' ) );

		$this->assertSame( array_fill( 0, 2, array( 'Mentions' => self::ANN ) ), $this->personal_data() );
	}

	public function test_the_values_of_someone_whom_the_import_overwrote_are_not_shown() {
		$comment = $this->comment( 'bob@a.example', 'Robert' );
		$this->import( array( array( 'ID', 'comment_author', 'comment_author_email' ), array( $comment, 'Ann', self::ANN ) ), self::COMMENTS + array( 'match' => 'ID' ) );

		$this->assertSame( array(), $this->personal_data() );
		$this->assertSame( array( array( 'comment_author' => 'Robert', 'comment_author_email' => 'bob@a.example' ) ), $this->personal_data( 'bob@a.example' ) );
	}

	public function test_a_secret_among_custom_fields_in_rows_is_left_out() {
		$ann = $this->account( 'ann' );
		$this->queue( array( array( 'user_id', 'meta_key', 'meta_value' ), array( $ann, 'api_key', 'abc' ), array( $ann, 'shop', 'json:{"password":"abc"}' ) ), array( 'target' => 'meta', 'type' => 'user' ) );

		$this->assertSame( array( 'api_key', 'shop' ), array_column( $this->personal_data(), 'meta_key' ) );
		$this->assertSame( array(), array_column( $this->personal_data(), 'meta_value' ) );
	}

	public function test_the_imports_that_the_person_started_are_listed_and_reported_as_retained() {
		wp_set_current_user( $this->user( 'editor' ) );
		$this->call( 'POST', '/jobs', array( 'settings' => self::settings( array( array( 'post_title' ) ) ), 'file_name' => 'news.csv' ) );
		wp_set_current_user( 1 );

		$this->assertSame( array( array( 'File' => 'news.csv' ) ), $this->personal_data( 'editor@example.com' ) );
		$this->assertTrue( $this->erase( 'editor@example.com' )['retained'] );
	}
}
