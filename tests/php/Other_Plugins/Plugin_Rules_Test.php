<?php
/**
 * The rules for WooCommerce, as far as they need no shop. tests/plugins has the real one.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Other_Plugins;

use Rowferry\Integrations\WooCommerce;
use Rowferry\Records\Other_Plugins\Plugin_Rules;
use Rowferry\Tests\Support\Site_Case;
use Rowferry\Tests\Support\Tables;
use Rowferry\Tests\Support\Undoes;

final class Plugin_Rules_Test extends Site_Case {

	use Undoes;

	private const PRODUCTS = array( 'type' => 'product', 'match' => 'ID', 'options' => array( 'protected_meta' => '1' ) );

	private const ENTRIES = array( 'target' => 'meta', 'match' => 'meta_key', 'options' => array( 'protected_meta' => '1' ) );

	private $mug;

	protected function setUp(): void {
		parent::setUp();
		register_post_type( 'product', array( 'public' => true ) );
		$this->mug = $this->post( array( 'post_type' => 'product', 'meta_input' => array( '_regular_price' => '20' ) ) );
	}

	private static function activate() {
		add_filter( Plugin_Rules::FILTER, static fn() => array( new WooCommerce() ) );
	}

	private function import_price( $price, $as_entry ) {
		return $as_entry
			? $this->import( array( array( 'post_id', 'meta_key', 'meta_value' ), array( $this->mug, '_regular_price', $price ) ), self::ENTRIES )
			: $this->import( array( array( 'ID', 'meta:_regular_price' ), array( $this->mug, $price ) ), self::PRODUCTS );
	}

	/**
	 * @testWith [false]
	 *           [true]
	 */
	public function test_a_new_price_is_refused_by_name_and_an_unchanged_one_passes( $as_entry ) {
		self::activate();
		$before  = Tables::content();
		$results = $this->import_price( '99', $as_entry );

		$this->assertSame( array( 'error kept_by_plugin' ), $results->summary() );
		$this->assertStringStartsWith( 'WooCommerce keeps “_regular_price”', $results->message( 0 ) );
		$this->assertSame( array( 'unchanged' ), $this->import_price( '20', $as_entry )->summary() );
		$this->assertSame( $before, Tables::content() );
	}

	/**
	 * @testWith [false]
	 *           [true]
	 */
	public function test_a_price_that_went_in_without_the_plugin_is_undone_while_the_product_is_untouched( $as_entry ) {
		$job = $this->import_price( '99', $as_entry )->job;
		self::activate();
		$this->undo( $job );

		$this->assertSame( '20', get_post_meta( $this->mug, '_regular_price', true ) );
	}

	/**
	 * @testWith [false]
	 *           [true]
	 */
	public function test_nobody_can_insist_on_that_once_the_product_has_been_saved( $as_entry ) {
		$job = $this->import_price( '99', $as_entry )->job;
		self::activate();
		wp_update_post( array( 'ID' => $this->mug, 'post_title' => 'Large mug' ) );
		$this->undo( $job, true );

		$this->assertSame( array( 2 => 'undo_forbidden' ), $this->kept( $job ) );
		$this->assertSame( '99', get_post_meta( $this->mug, '_regular_price', true ) );
	}

	public function test_fast_mode_leaves_to_core_the_types_that_a_plugin_has_to_see() {
		self::activate();
		$table  = array( array( 'post_title', 'post_type' ), array( 'Cup', 'product' ), array( 'Jug', 'product' ), array( 'A', 'post' ), array( 'B', 'post' ) );
		$before = did_action( 'save_post' );

		$results = $this->import( $table, array( 'options' => array( 'fast' => '1' ) ) );

		$this->assertSame( array( 'create not_fast', 'create not_fast', 'create', 'create' ), $results->summary() );
		$this->assertSame( 2, did_action( 'save_post' ) - $before );
	}
}
