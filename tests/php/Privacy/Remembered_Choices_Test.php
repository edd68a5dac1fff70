<?php
/**
 * The choices that a job keeps for the next file with the same headers.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Privacy;

use Rowferry\Database\Schema;
use Rowferry\Database\Sql;

final class Remembered_Choices_Test extends Privacy_Case {

	private const TABLE = array( array( 'post_title' ), array( 'Fern' ) );

	private function remember( array $keys, $choices = '{"a":1}' ) {
		$job = $this->start( self::TABLE );
		$this->call( 'POST', "/jobs/{$job}/remembered", compact( 'keys', 'choices' ) );

		return $job;
	}

	private function find( $keys ) {
		return $this->call( 'GET', '/remembered', compact( 'keys' ) );
	}

	public function test_they_outlast_the_end_of_the_job_unchanged() {
		$choices = '{"options":{},"values":{"0":"Grün 🌱","":"100% \\\\"},"fixed":[]}';
		$job     = $this->remember( array( 'abc' ), $choices );
		$this->call( 'POST', "/jobs/{$job}/end" );

		$this->assertEquals( json_decode( $choices ), json_decode( $this->find( 'abc' )['choices'] ) );
	}

	public function test_the_latest_job_with_any_of_the_keys_wins() {
		$this->remember( array( 'abc' ) );
		$latest = $this->remember( array( 'other', 'def' ) );
		$this->remember( array( 'abcd' ) );

		$this->assertSame( $latest, $this->find( 'abc,def' )['job']['id'] );
	}

	public function test_not_even_an_administrator_gets_a_colleagues_choices_by_key() {
		wp_set_current_user( $this->user( 'editor' ) );
		$this->remember( array( 'abc' ) );
		wp_set_current_user( 1 );

		$this->assertSame( '', $this->find( 'abc' )['choices'] );
	}

	public function test_a_colleague_cannot_ask_for_them_by_job() {
		$job = $this->remember( array( 'abc' ) );
		wp_set_current_user( $this->user( 'editor' ) );

		$this->assertSame( 404, $this->request( 'GET', '/remembered', compact( 'job' ) )->get_status() );
	}

	public function test_they_expire_with_the_job() {
		$this->remember( array( 'abc' ) );
		Sql::execute( 'UPDATE ' . Schema::jobs() . ' SET created_at = %d', time() - 31 * DAY_IN_SECONDS );

		$this->assertNull( $this->find( 'abc' )['job'] );
	}

	public function test_only_a_json_object_of_limited_size_is_stored() {
		$job  = $this->start( self::TABLE );
		$keys = array( 'abc' );

		foreach ( array( 'text', '[]', '{"a":"' . str_repeat( 'x', 300000 ) . '"}' ) as $choices ) {
			$this->assertSame( 400, $this->request( 'POST', "/jobs/{$job}/remembered", compact( 'keys', 'choices' ) )->get_status() );
		}
	}

	public function test_an_erasure_takes_the_address_out_and_the_changed_choices_are_not_used() {
		$this->remember( array( 'abc' ), '{"only":[{"header":"Email","operator":"!=","value":"' . self::ANN . '"}]}' );

		$this->assert_erases( array( self::ANN ) );

		$this->assertSame( '', $this->find( 'abc' )['choices'] );
	}
}
