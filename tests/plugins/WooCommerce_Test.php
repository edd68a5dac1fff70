<?php
/**
 * Beside the real WooCommerce.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Plugins;

use Rowferry\Api\Plan;
use Rowferry\Export\Columns;
use Rowferry\Plugin;
use Rowferry\Records\Other_Plugins\Change_Check;
use Rowferry\Tests\Support\Exports;
use Rowferry\Tests\Support\Site_Case;
use Rowferry\Tests\Support\Tables;
use Rowferry\Tests\Support\Undoes;

final class WooCommerce_Test extends Site_Case {

	use Exports;
	use Undoes;

	private const OPT_IN = array( 'options' => array( 'protected_meta' => '1' ) );

	private const PRODUCTS = array( 'type' => 'product', 'match' => 'ID' ) + self::OPT_IN;

	private function mug() {
		$mug = new \WC_Product_Simple();
		$mug->set_props( array( 'name' => 'Mug', 'regular_price' => '20', 'sku' => uniqid( 'M-' ), 'manage_stock' => true, 'stock_quantity' => 5 ) );

		return $mug->save();
	}

	private function variation() {
		$shirt = new \WC_Product_Variable();
		$shirt->set_name( 'Shirt' );
		$small = new \WC_Product_Variation();
		$small->set_props( array( 'parent_id' => $shirt->save(), 'regular_price' => '9' ) );

		return $small->save();
	}

	/**
	 * @testWith ["_regular_price", "99"]
	 *           ["_price", "99"]
	 *           ["_sale_price", "9"]
	 *           ["_stock", "0"]
	 *           ["_stock_status", "outofstock"]
	 *           ["_sku", "M-2"]
	 *           ["_SKU", "M-2"]
	 *           ["total_sales", "7"]
	 */
	public function test_a_key_behind_derived_data_is_refused_as_a_column_and_as_a_row( $key, $value ) {
		$mug    = $this->mug();
		$before = Tables::content();

		$column = $this->import( array( array( 'ID', "meta:{$key}" ), array( $mug, $value ) ), self::PRODUCTS );
		$entry  = $this->import( array( array( 'post_id', 'meta_key', 'meta_value' ), array( $mug, $key, $value ) ), array( 'target' => 'meta' ) + self::OPT_IN );

		$this->assertSame( array( 'error kept_by_plugin' ), $column->summary() );
		$this->assertSame( array( 'error kept_by_plugin' ), $entry->summary() );
		$this->assertStringContainsString( "WooCommerce keeps “{$key}”", $column->message( 0 ) );
		$this->assertSame( $before, Tables::content() );
	}

	public function test_every_key_that_feeds_the_lookup_table_is_refused() {
		$method = new \ReflectionMethod( \WC_Product_Data_Store_CPT::class, 'get_data_for_lookup_table' );
		$source = array_slice( file( $method->getFileName() ), $method->getStartLine(), $method->getEndLine() - $method->getStartLine() );
		preg_match_all( "/get_post_meta\( \\\$id, '(\w+)'/", implode( '', $source ), $found );
		$keys = array_unique( $found[1] );
		$this->assertGreaterThan( 10, count( $keys ) );

		$mug = $this->mug();
		foreach ( $keys as $key ) {
			$results = $this->plan( array( array( 'ID', "meta:{$key}" ), array( $mug, '77' ) ), self::PRODUCTS );
			$this->assertSame( array( 'error kept_by_plugin' ), $results->summary(), $key );
		}
	}

	public function test_a_product_is_matched_on_its_sku_and_takes_plain_fields() {
		$mug   = $this->mug();
		$table = array(
			array( 'meta:_sku', 'post_title', 'meta:_weight', 'tax:product_cat' ),
			array( wc_get_product( $mug )->get_sku(), 'Large mug', '0.4', 'Kitchen' ),
			array( 'NEW-1', 'Jug', '', '' ),
		);

		$results = $this->import( $table, array( 'match' => 'meta:_sku' ) + self::PRODUCTS );

		$this->assertSame( array( 'update', 'error kept_by_plugin' ), $results->summary() );
		$this->assertSame( '0.4', wc_get_product( $mug )->get_weight() );
		$this->assertSame( array( 'undone' => 1, 'kept' => 0 ), $this->undo( $results->job ) );
		$this->assertSame( 'Mug', wc_get_product( $mug )->get_name() );
		$this->assertSame( '20', wc_get_product( $mug )->get_price() );
	}

	/**
	 * @testWith ["product"]
	 *           ["product_variation"]
	 */
	public function test_an_export_with_every_column_comes_back_unchanged( $type ) {
		$this->mug();
		$this->variation();
		$fields = array_column( Columns::offered( Plugin::targets()->all()['posts'], $type ), 'name' );
		$this->assertContains( 'meta:_regular_price', $fields );
		$this->assertContains( 'tax:product_visibility', $fields );

		$results = $this->import( self::export( compact( 'type', 'fields' ) ), compact( 'type' ) + array( 'blanks' => 'clear' ) + self::PRODUCTS );

		$this->assertSame( array( 'unchanged' ), array_unique( $results->summary() ) );
	}

	public function test_a_usual_export_of_products_can_be_imported_as_new_ones() {
		$this->mug();

		$results = $this->import( self::export( array( 'type' => 'product' ) ), array( 'type' => 'product' ) );

		$this->assertSame( array( 'create' ), $results->outcomes() );
		$this->assertSame( array( 'undone' => 1, 'kept' => 0 ), $this->undo( $results->job ) );
	}

	/**
	 * @testWith ["tax:product_type", "variable"]
	 *           ["tax:product_visibility", "outofstock"]
	 *           ["tax:pa_colour", "Red"]
	 */
	public function test_a_products_type_visibility_and_attributes_are_refused( $field, $cell ) {
		register_taxonomy( 'pa_colour', 'product', array( 'show_ui' => true ) );

		$results = $this->plan( array( array( 'ID', $field ), array( $this->mug(), $cell ) ), self::PRODUCTS );

		$this->assertSame( array( 'error kept_by_plugin' ), $results->summary() );
	}

	public function test_a_variation_takes_custom_fields_but_is_neither_created_nor_unpublished() {
		$small = $this->variation();
		$table = array( array( 'ID', 'post_title', 'post_status', 'meta:shelf' ), array( $small, '', '', 'B' ), array( $small, '', 'private', '' ), array( '', 'Large', '', '' ) );

		$results = $this->plan( $table, array( 'type' => 'product_variation' ) + self::PRODUCTS );

		$this->assertSame( array( 'update', 'error kept_by_plugin', 'error kept_by_plugin' ), $results->summary() );
	}

	/**
	 * @testWith ["shop_order"]
	 *           ["shop_order_refund"]
	 *           ["shop_order_placehold"]
	 */
	public function test_no_row_becomes_an_order( $type ) {
		$as_type   = $this->plan( array( array( 'post_title' ), array( 'Order' ) ), compact( 'type' ) );
		$as_column = $this->plan( array( array( 'post_title', 'post_type' ), array( 'Order', $type ) ) );

		$this->assertSame( array( 'error kept_by_plugin' ), $as_type->summary() );
		$this->assertSame( array( 'error kept_by_plugin' ), $as_column->summary() );
		$this->assertStringContainsString( "“{$type}”", $as_type->message( 0 ) );
	}

	public function test_an_order_gets_no_custom_field_on_its_placeholder() {
		$table = array( array( 'post_id', 'meta_key', 'meta_value' ), array( wc_create_order()->get_id(), 'gift', 'yes' ) );

		$results = $this->plan( $table, array( 'target' => 'meta' ) );

		$this->assertSame( array( 'error kept_by_plugin' ), $results->summary() );
	}

	public function test_orders_are_exported_from_their_table_and_not_as_posts() {
		global $wpdb;

		$order = wc_create_order()->get_id();
		$table = array( 'target' => 'table', 'type' => "{$wpdb->prefix}wc_orders" );
		$rows  = self::export( $table );
		$this->assertContains( (string) $order, array_column( $rows, 0 ) );
		$this->assertSame( array( 'unchanged' ), array_unique( $this->plan( $rows, $table + array( 'match' => 'id' ) )->summary() ) );

		$this->expectExceptionMessage( "does not keep “shop_order” among the posts on this site. Export the custom table “{$table['type']}”" );
		self::export( array( 'type' => 'shop_order' ) );
	}

	public function test_orders_that_are_still_kept_as_posts_are_exported() {
		add_filter( 'pre_option_woocommerce_custom_orders_table_enabled', static fn() => 'no' );
		$order = $this->post( array( 'post_type' => 'shop_order', 'post_status' => 'wc-pending' ) );

		$this->assertSame( array( (string) $order ), self::export( array( 'type' => 'shop_order', 'fields' => array( 'ID' ) ) )[1] );
	}

	public function test_what_the_shop_hides_is_not_offered() {
		$types = array_column( $this->call( 'GET', '/import/targets' ), 'types', 'name' );
		$names = array_column( array_merge( $types['posts'], $types['terms'] ), 'value' );

		$this->assertContains( 'product_cat', $names );
		$this->assertSame( array(), array_intersect( array( 'shop_order_placehold', 'shop_order_refund', 'product_type', 'product_visibility' ), $names ) );
	}

	public function test_every_table_of_these_plugins_is_refused() {
		$tables = array_column( array_column( $this->call( 'GET', '/export/targets' ), 'types', 'name' )['table'], 'value' );
		$this->assertNotContains( 'table', array_column( $this->call( 'GET', '/import/targets' ), 'name' ), 'No file is guessed to be one of them.' );
		$this->assertGreaterThan( 40, count( $tables ) );

		foreach ( $tables as $table ) {
			$plan         = new Plan( 2, $table, array() );
			$plan->values = array( 'id' => '1' );
			( new Change_Check( 'table' ) )->check( $plan );

			$this->assertStringStartsWith( "The table “{$table}” belongs to", $plan->problems[0]->message ?? '' );
		}
	}

	public function test_a_price_in_the_lookup_table_cannot_be_changed() {
		global $wpdb;

		$settings = array( 'target' => 'table', 'type' => "{$wpdb->prefix}wc_product_meta_lookup", 'match' => 'product_id' );

		$results = $this->import( array( array( 'product_id', 'min_price' ), array( $this->mug(), '1' ) ), $settings );

		$this->assertSame( array( 'error kept_by_plugin' ), $results->summary() );
	}

	public function test_a_new_product_is_one_that_the_shop_finds() {
		global $wpdb;

		$results = $this->import( array( array( 'post_title', 'post_status' ), array( 'Teapot', 'publish' ) ), array( 'type' => 'product' ) );
		$id      = $results->id( 0 );
		$lookup  = static fn() => (int) $wpdb->get_var( $wpdb->prepare( "SELECT COUNT(*) FROM {$wpdb->wc_product_meta_lookup} WHERE product_id = %d", $id ) );

		$this->assertContains( $id, wc_get_products( array( 'return' => 'ids' ) ) );
		$this->assertSame( array( (int) get_option( 'default_product_cat' ) ), wc_get_product( $id )->get_category_ids() );
		$this->assertSame( 1, $lookup() );

		$this->assertSame( array( 'undone' => 1, 'kept' => 0 ), $this->undo( $results->job ) );
		$this->assertSame( 0, $lookup() );
	}

	public function test_a_key_that_the_database_takes_for_the_price_is_refused() {
		$this->assertSame( array( 'error kept_by_plugin' ), $this->plan( array( array( 'ID', 'meta:_príce' ), array( $this->mug(), '1' ) ), self::PRODUCTS )->summary() );
	}

	public function test_fast_mode_lets_the_shop_see_new_products() {
		$table = array( array( 'post_title', 'post_status' ), array( 'Cup', 'publish' ), array( 'Jug', 'publish' ) );

		$results = $this->import( $table, array( 'type' => 'product', 'options' => array( 'fast' => '1' ) ) );

		$this->assertSame( array( 'create not_fast', 'create not_fast' ), $results->summary() );
		$this->assertStringContainsString( 'WooCommerce', $results->message( 0 ) );
	}

	public function test_a_products_rating_follows_its_reviews_through_import_and_undo() {
		$mug      = $this->mug();
		$comments = array( 'target' => 'comments', 'type' => 'comment' );
		$rating   = static fn() => (float) get_post_meta( $mug, '_wc_average_rating', true );
		$table    = array( array( 'comment_post_ID', 'comment_content', 'comment_approved', 'comment_type', 'meta:rating' ), array( $mug, 'Good', 'approved', 'review', '4' ) );

		$creation = $this->import( $table, $comments );
		$review   = $creation->id( 0 );
		$this->assertSame( 4.0, $rating() );

		$update = $this->import( array( array( 'ID', 'meta:rating' ), array( $review, '2' ) ), $comments + array( 'match' => 'ID' ) );
		$this->assertSame( 2.0, $rating() );

		$this->undo( $update->job );
		$this->assertSame( 4.0, $rating() );

		$entry = $this->plan( array( array( 'comment_id', 'meta_key', 'meta_value' ), array( $review, 'rating', '1' ) ), array( 'target' => 'meta', 'type' => 'comment' ) );
		$this->assertSame( array( 'error kept_by_plugin' ), $entry->summary() );

		// Showing a review notes whether its author bought the product.
		wc_review_is_from_verified_owner( $review );
		$this->assertSame( array( 'undone' => 1, 'kept' => 0 ), $this->undo( $creation->job ) );
		$this->assertSame( 0.0, $rating() );
	}

	public function test_a_customer_is_created_updated_and_undone_twice_though_they_have_visited() {
		$users    = array( 'target' => 'users', 'type' => 'user', 'match' => 'user_email' );
		$creation = $this->import( array( array( 'user_email', 'first_name', 'roles' ), array( 'wren@example.com', 'Wren', 'customer' ) ), $users );
		$update   = $this->import( array( array( 'user_email', 'first_name' ), array( 'wren@example.com', 'Jenny' ) ), $users );
		wc_update_user_last_active( $creation->id( 0 ) );
		$this->assertNotSame( '', get_user_meta( $creation->id( 0 ), 'last_update', true ) );
		$this->assertNotContains( 'meta:last_update', self::export( array( 'target' => 'users', 'type' => 'user' ) )[0] );

		$this->assertSame( array( 'undone' => 1, 'kept' => 0 ), $this->undo( $update->job ) );
		$this->assertSame( array( 'undone' => 1, 'kept' => 0 ), $this->undo( $creation->job ) );
	}

	public function test_a_product_category_is_undone_after_the_shop_has_counted_its_products() {
		$creation = $this->import( array( array( 'name' ), array( 'Kitchen' ) ), array( 'target' => 'terms', 'type' => 'product_cat' ) );
		wc_recount_all_terms();

		$this->assertSame( array( 'undone' => 1, 'kept' => 0 ), $this->undo( $creation->job ) );
	}
}
