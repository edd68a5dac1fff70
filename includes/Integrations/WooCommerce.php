<?php

declare( strict_types = 1 );

namespace Rowferry\Integrations;

use Rowferry\Database\Sql;
use Rowferry\Records\Other_Plugins\Field_Change;
use Rowferry\Records\Other_Plugins\Plugin_Rules;

/**
 * Refuses the changes that a shop would not follow.
 *
 * WooCommerce works out prices, stock status and its lookup tables only when it saves a product itself.
 *
 * @internal
 */
final class WooCommerce extends Plugin_Rules {

	private const PRODUCT_TYPES = array( 'product', 'product_variation' );

	/** The custom fields from which WooCommerce works out `_price`, the stock status or a lookup table, and those results. */
	private const PRODUCT_KEYS = '/^(_(price|regular_price|sale_price|sale_price_dates_(from|to)|sku|global_unique_id'
		. '|stock|stock_status|manage_stock|backorders|virtual|downloadable|downloadable_files|tax_status|tax_class'
		. '|product_attributes|default_attributes|children|featured|visibility|cogs_total_value|cogs_value_is_additive'
		. '|wc_rating_count|wc_average_rating|wc_review_count)|total_sales)$/D';

	/** A product's type and visibility, and its attributes, which show only with an entry in `_product_attributes`. */
	private const PRODUCT_TAXONOMIES = '/^tax:(product_type$|(pos_)?product_visibility$|pa_)/D';

	/** The fields of a variation, other than custom fields, from which WooCommerce works out nothing. */
	private const PLAIN_VARIATION_FIELDS = array( 'featured_image', 'featured_image_alt', 'source_id', 'tax:product_shipping_class' );

	private const TABLES = '/^(woocommerce_|actionscheduler_|wc_(order|product_|admin_note|stock_notification|customer_lookup'
		. '|category_lookup|download_log|rate_limits|reserved_stock|tax_rate_classes|webhooks))/';

	private const BOOKKEEPING = array(
		'post'    => '/^total_sales$/D',
		'user'    => '/^(last_update|paying_customer)$|^(wc_(last_active|last_order|order_count|money_spent)|woocommerce_admin_)/D',
		'term'    => '/^product_(count_|ids$)/D',
		'comment' => '/^verified$/D',
	);

	public function name(): string {
		return 'WooCommerce';
	}

	public function refuse_change( Field_Change $change ): ?string {
		if ( 'posts' === $change->target && self::is_order_type( $change->type ) ) {
			/* translators: %s: A post type. */
			$message = __( '“%s” is a type of order, whose data WooCommerce keeps in tables of its own. Create and edit orders in WooCommerce.', 'rowferry' );

			return sprintf( $message, $change->type );
		}
		if ( 'posts' === $change->target && in_array( $change->type, self::PRODUCT_TYPES, true ) ) {
			return self::refuse_product( $change );
		}
		if ( 'terms' === $change->target && $change->has_key( '/^product_count_product_/' ) ) {
			return __( 'WooCommerce counts a term’s products itself. Leave the column out.', 'rowferry' );
		}
		if ( 'comments' === $change->target && ! $change->saves_record && 'rating' === $change->key && self::is_review( $change->id ) ) {
			return __( 'WooCommerce works out a product’s rating only when a review is saved. Import comments with a column meta:rating instead.', 'rowferry' );
		}

		return $this->refuse_table( $change, self::TABLES );
	}

	public function bookkeeping( string $kind ): ?string {
		return self::BOOKKEEPING[ $kind ] ?? null;
	}

	/**
	 * Saves a new product once through WooCommerce. That gives it a type and a row in the lookup table, without which
\t * the shop's queries miss it.
	 */
	public function complete_new_post( string $type, int $id ): void {
		$product = 'product' === $type && function_exists( 'wc_get_product' ) ? wc_get_product( $id ) : null;
		if ( ! is_object( $product ) || ! is_callable( array( $product, 'save' ) ) ) {
			return;
		}

		if ( ! has_term( '', 'product_cat', $id ) ) {
			$default = array_filter( wp_parse_id_list( (array) get_option( 'default_product_cat' ) ) );
			wp_set_object_terms( $id, $default, 'product_cat' );
		}
		$product->save();
	}

	protected function needs_hooks( string $type ): bool {
		return in_array( $type, self::PRODUCT_TYPES, true );
	}

	protected function refuse_export( string $target, string $type ): ?string {
		$has_order_tables = 'yes' === get_option( 'woocommerce_custom_orders_table_enabled' );
		if ( 'posts' !== $target || ! $has_order_tables || ! self::is_order_type( $type ) ) {
			return null;
		}

		/* translators: 1: A post type, 2: The name of a table. */
		$message = __( 'WooCommerce does not keep “%1$s” among the posts on this site. Export the custom table “%2$s” instead.', 'rowferry' );

		return sprintf( $message, $type, Sql::db()->prefix . 'wc_orders' );
	}

	private static function refuse_product( Field_Change $change ): ?string {
		$is_variation = 'product_variation' === $change->type;
		$is_derived   = $change->has_key( self::PRODUCT_KEYS )
			|| ( $is_variation && $change->has_key( '/^attribute_/' ) )
			|| 1 === preg_match( self::PRODUCT_TAXONOMIES, $change->field );
		if ( $is_derived ) {
			/* translators: %s: The key of a custom field, or the name of a taxonomy's field. */
			$message = __( 'WooCommerce keeps “%s” in step with other data, so the shop would not follow this change. Leave the column out, and use Products → Import.', 'rowferry' );

			return sprintf( $message, $change->key ?? $change->field );
		}

		$is_plain = null !== $change->key || in_array( $change->field, self::PLAIN_VARIATION_FIELDS, true );
		if ( $is_variation && ( 0 === $change->id || ! $is_plain ) ) {
			return __( 'WooCommerce keeps a “product_variation” in step with its product. Create and edit variations there, or use Products → Import.', 'rowferry' );
		}

		return null;
	}

	/**
	 * Orders, refunds, their placeholders, and the types that extensions add.
	 */
	private static function is_order_type( string $type ): bool {
		return function_exists( 'wc_get_order_types' ) && in_array( $type, (array) wc_get_order_types(), true );
	}

	private static function is_review( int $id ): bool {
		return 'product' === get_post_type( (int) ( get_comment( $id )->comment_post_ID ?? 0 ) );
	}
}
