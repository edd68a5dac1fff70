<?php
/**
 * Saved mappings.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Rest;

use Rowferry\Tests\Support\Site_Case;

final class Templates_Test extends Site_Case {

	private const JSON = '{"version":1,"pattern":"\\\\d+ 🍂"}';

	public function test_a_template_is_shared_and_changed_only_by_its_author_or_an_administrator() {
		wp_set_current_user( $this->user( 'editor' ) );
		$this->call( 'POST', '/templates', array( 'name' => 'Kit’s', 'json' => '{"version":0}' ) );
		$this->call( 'POST', '/templates', array( 'name' => ' Kit’s ', 'json' => self::JSON ) );

		wp_set_current_user( $this->user( 'editor', 'other' ) );
		$this->assertSame( array( array( 'name' => 'Kit’s', 'json' => self::JSON, 'changeable' => false ) ), $this->call( 'GET', '/templates' )['templates'] );
		foreach ( array( '/templates', '/templates/delete' ) as $path ) {
			$this->assertSame( 403, $this->request( 'POST', $path, array( 'name' => 'Kit’s', 'json' => self::JSON ) )->get_status() );
		}

		wp_set_current_user( 1 );
		$this->assertSame( array(), $this->call( 'POST', '/templates/delete', array( 'name' => 'Kit’s' ) )['templates'] );
	}

	/**
	 * @testWith [" ", "{\"version\":1}"]
	 *           ["A", "{}"]
	 *           ["A", "version"]
	 */
	public function test_a_template_needs_a_name_and_a_version( $name, $json ) {
		$this->assertSame( 400, $this->request( 'POST', '/templates', compact( 'name', 'json' ) )->get_status() );
	}
}
