<?php
/**
 * Which tables are offered, and to whom.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Tables;

use Rowferry\Api\Refusal;
use Rowferry\Database\Sql;
use Rowferry\Targets\Tables\Custom_Tables;

final class Catalog_Test extends Table_Case {

	private function refusal( $path, array $file, array $settings = array() ) {
		// A new job takes only the number of its rows.
		$rows = '/jobs' === $path ? count( $file ) - 1 : self::rows( $file );

		return $this->request( 'POST', $path, array( 'settings' => self::settings( $file, $this->into( $settings ) ), 'rows' => $rows ) )->get_data();
	}

	public function test_tables_of_core_rowferry_and_other_installations_are_not_offered() {
		foreach ( array( 'old_posts', 'old_postmeta', 'old_options', 'old_orders', 'blog_versions', 'forum_posts', '404_log' ) as $name ) {
			$this->make( 'id int PRIMARY KEY', $name );
		}
		$prefix = Sql::db()->prefix;

		$this->assertSame(
			is_multisite() ? array( "{$prefix}forum_posts" ) : array( "{$prefix}404_log", "{$prefix}forum_posts" ),
			array_keys( ( new Custom_Tables() )->types( 'import' ) )
		);
		foreach ( array( 'users', 'options', 'rowferry_jobs', 'old_orders' ) as $name ) {
			$this->assertSame( 'rowferry_forbidden', $this->refusal( '/jobs', array( array( 'id' ) ), array( 'type' => $prefix . $name ) )['code'] );
		}
	}

	public function test_only_administrators_import_export_or_undo() {
		$this->make( 'id int PRIMARY KEY' );
		$file = array( array( 'id' ), array( 1 ) );
		$job  = $this->import( $file, $this->into() )->job;

		foreach ( array_merge( array( 'editor', 'author', 'contributor', 'subscriber' ), is_multisite() ? array( 'administrator' ) : array() ) as $role ) {
			wp_set_current_user( $this->user( $role ) );
			$this->assertSame( 'rowferry_forbidden', $this->refusal( '/plans', $file )['code'], $role );
			$this->assertSame( 403, $this->request( 'GET', '/export/fields', $this->into() )->get_status(), $role );
			$this->assertGreaterThan( 400, $this->request( 'POST', "/jobs/{$job}/undo" )->get_status(), $role );
		}
		$this->assertCount( 1, $this->stored() );
	}

	public function test_a_table_without_a_usable_key_is_refused() {
		$this->make( 'code varchar(9) NULL, UNIQUE KEY code (code)' );
		$refusal = $this->refusal( '/plans', array( array( 'code' ), array( 'a' ) ) );

		$this->assertSame( 'rowferry_no_key', $refusal['code'] );
		$this->assertStringContainsString( 'Give the table a primary key', $refusal['message'] );
		$this->expectException( Refusal::class );
		self::export( $this->into() );
	}

	public function test_matching_on_part_of_a_key_needs_the_rest_mapped() {
		$this->make( 'item int NOT NULL, currency char(3) NOT NULL, PRIMARY KEY (item, currency)' );

		$this->assertStringContainsString( 'map these too: currency', $this->refusal( '/plans', array( array( 'item' ), array( 1 ) ), array( 'match' => 'item' ) )['message'] );
	}

	public function test_names_with_percent_signs_backticks_and_digits_work() {
		$this->make( '`k%s` varchar(20) NOT NULL PRIMARY KEY, `a``b %d` text, `2024` int, `select` int, source_id int', '100%s`off' );
		$header = array( 'k%s', 'a`b %d', 'column:2024', 'select', 'column:source_id' );
		$file   = array( $header, array( "é/%s'", '100% \\ "😀"', '1', '2', '3' ) );

		$first  = $this->assert_import( array( 'create' ), $file, array( 'match' => 'k%s' ) );
		$second = $this->assert_import( array( 'update' ), array( $header, array( "é/%s'", '%d', 3, 4, 5 ) ), array( 'match' => 'k%s' ) );
		$this->undo( $second->job );
		$this->assertSame( $file, self::export( $this->into() ) );
		$this->undo( $first->job );
		$this->assertSame( array(), $this->stored() );
	}
}
