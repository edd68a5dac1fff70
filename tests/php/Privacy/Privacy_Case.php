<?php
/**
 * The base of the tests of the privacy tools.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Privacy;

use Rowferry\Background\Task;
use Rowferry\Background\Task_Chunks;
use Rowferry\Database\Schema;
use Rowferry\Database\Sql;
use Rowferry\Tests\Support\Steps;
use Rowferry\Tests\Tables\Table_Case;

abstract class Privacy_Case extends Table_Case {

	use Steps;

	protected const ANN = 'ann@a.example';

	protected const USERS = array( 'target' => 'users', 'type' => 'user' );

	protected const COMMENTS = array( 'target' => 'comments', 'type' => 'comment' );

	/** How many pages the last export or erasure took. */
	protected $pages = 0;

	protected function account( $login, array $profile = array() ) {
		$id = wp_insert_user( $profile + array( 'user_login' => $login, 'user_email' => "{$login}@a.example", 'user_pass' => 'password' ) );
		$this->assertIsInt( $id );

		return $id;
	}

	protected function comment( $email, $name, array $columns = array() ) {
		return wp_insert_comment( $columns + array( 'comment_post_ID' => 1, 'comment_author_email' => $email, 'comment_author' => $name, 'comment_content' => 'Hello' ) );
	}

	protected static function first_name( $id ) {
		clean_user_cache( $id );

		return get_userdata( $id )->first_name;
	}

	/**
	 * Runs every eraser as core's page does, and gives Rowferry's answer.
	 */
	protected function erase( $address = self::ANN, $core_first = false ) {
		$erasers = apply_filters( 'wp_privacy_personal_data_erasers', array() );
		$answers = array();
		foreach ( $core_first ? array_reverse( $erasers ) : $erasers as $name => $eraser ) {
			$answers[ $name ] = $this->pages( $eraser['callback'], $address );
		}
		$pages       = $answers['rowferry'];
		$this->pages = count( $pages );

		return array(
			'removed'  => in_array( true, array_column( $pages, 'items_removed' ), true ),
			'retained' => in_array( true, array_column( $pages, 'items_retained' ), true ),
			'messages' => implode( "\n", array_merge( ...array_column( $pages, 'messages' ) ) ),
		);
	}

	/**
	 * The items that the person gets, each as its values by name, without the line that says where it is kept.
	 */
	protected function personal_data( $address = self::ANN ) {
		$pages       = $this->pages( apply_filters( 'wp_privacy_personal_data_exporters', array() )['rowferry']['callback'], $address );
		$this->pages = count( $pages );

		return array_map( static fn( $item ) => array_column( array_slice( $item['data'], 1 ), 'value', 'name' ), array_merge( ...array_column( $pages, 'data' ) ) );
	}

	/**
	 * All that Rowferry's tables hold, decrypted, inflated and decoded.
	 */
	protected static function everything() {
		$texts = array();
		foreach ( array( Schema::jobs(), Schema::journal(), Schema::sources(), Schema::tasks() ) as $table ) {
			foreach ( Sql::rows( "SELECT * FROM {$table}" ) as $row ) {
				$texts[] = rawurldecode( rawurldecode( implode( ' ', $row ) ) );
			}
		}
		foreach ( Sql::rows( 'SELECT * FROM ' . Schema::tasks() ) as $row ) {
			foreach ( array( Task_Chunks::ROWS, Task_Chunks::FILE ) as $kind ) {
				$texts[] = implode( '', iterator_to_array( ( new Task_Chunks( new Task( $row ), $kind ) )->read() ) );
			}
		}

		return implode( "\n", $texts );
	}

	/**
	 * Erases Ann, and checks that some texts were stored before and are not afterwards.
	 */
	protected function assert_erases( array $texts, $core_first = false, $address = self::ANN ) {
		$before = self::everything();
		$answer = $this->erase( $address, $core_first );
		$after  = self::everything();
		foreach ( $texts as $text ) {
			$this->assertTrue( false !== stripos( $before, $text ), "“{$text}” is stored before the erasure." );
			$this->assertFalse( stripos( $after, $text ), "“{$text}” is gone after the erasure." );
		}
		$this->assertTrue( $answer['removed'] );

		return $answer;
	}

	protected function stored_export( array $selection ) {
		$id = $this->call( 'POST', '/export/tasks', $selection )['id'];
		$this->run_queue();

		return $id;
	}

	protected function export_task( $id ) {
		return array_column( $this->call( 'GET', '/export/tasks' )['tasks'], null, 'id' )[ $id ] ?? null;
	}

	private function pages( $callback, $address ) {
		$pages = array();
		do {
			$page = $callback( $address, count( $pages ) + 1 );
			$this->assertIsArray( $page, is_wp_error( $page ) ? $page->get_error_message() : '' );
			$pages[] = $page;
			$this->assertLessThan( 500, count( $pages ), 'The pages end.' );
		} while ( ! $page['done'] );

		return $pages;
	}
}
