<?php
/**
 * Keys that a plugin protects although they have no underscore, as Rank Math does.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Other_Plugins;

use Rowferry\Tests\Support\Exports;
use Rowferry\Tests\Support\Site_Case;
use Rowferry\Tests\Support\Wp_Cli;

final class Protected_Keys_Test extends Site_Case {

	use Exports;
	use Wp_Cli;

	private const PROTECT = "add_filter( 'is_protected_meta', fn( \$is, \$key ) => \$is || 'seo_title' === \$key, 10, 2 );";

	protected function setUp(): void {
		parent::setUp();
		add_filter( 'is_protected_meta', static fn( $is, $key ) => $is || 'seo_title' === $key, 10, 2 );
	}

	/**
	 * @testWith ["posts", "post"]
	 *           ["users", "user"]
	 *           ["terms", "category"]
	 *           ["comments", "comment"]
	 */
	public function test_the_option_is_offered_for_any_custom_field_and_is_needed_for_such_a_key( $target, $type ) {
		$table    = array( array( 'ID', 'meta:seo_title' ), array( 1, 'Best' ) );
		$settings = compact( 'target', 'type' ) + array( 'match' => 'ID' );
		$needs    = array_column( $this->call( 'GET', '/import/fields', $settings )['options'], 'needs', 'name' );

		$this->assertSame( 'meta:', $needs['protected_meta'] );
		$this->assertSame( array( 'error protected_meta' ), $this->plan( $table, $settings )->summary() );
		$this->assertSame( array( 'update' ), $this->plan( $table, $settings + array( 'options' => array( 'protected_meta' => '1' ) ) )->summary() );
	}

	public function test_wp_cli_writes_it_with_the_option() {
		$this->plugin( self::PROTECT );

		$report = $this->wp_import( "ID,meta:seo_title\n1,Best\n", '--match=ID', '--mode=update', '--option=protected_meta=1' );

		$this->assertSame( 1, $report['updated'] );
		$this->assertSame( 'Best', get_post_meta( 1, 'seo_title', true ) );
	}

	public function test_only_an_administrator_exports_it_and_only_on_request() {
		add_post_meta( 1, 'seo_title', 'Best' );
		$asked = array( 'fields' => array( 'meta:seo_title' ) );

		$this->assertNotContains( 'meta:seo_title', self::export()[0] );
		$this->assertSame( array( 'Best' ), self::export( $asked )[1] );

		wp_set_current_user( $this->user( 'editor' ) );
		$this->expectExceptionMessage( '“seo_title” is a protected custom field' );
		self::export( $asked );
	}
}
