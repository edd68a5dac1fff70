<?php

declare( strict_types = 1 );

namespace Rowferry\Integrations;

use Rowferry\Background\Step_Context;
use Rowferry\Records\Other_Plugins\Plugin_Rules;

/**
 * The plugins that Rowferry knows.
 *
 * A plugin's class is loaded only where that plugin is active, and only once an import, export or undo asks.
 *
 * @internal
 */
final class Integrations {

	/** By the constant that the plugin defines as it loads. */
	private const RULES = array(
		'WC_VERSION'        => WooCommerce::class,
		'POLYLANG_VERSION'  => Polylang::class,
		'WPSEO_VERSION'     => Yoast::class,
		'RANK_MATH_VERSION' => Rank_Math::class,
	);

	public static function register(): void {
		add_filter( Plugin_Rules::FILTER, array( self::class, 'add_rules' ) );
		add_action( Step_Context::ENTERED, array( self::class, 'before_background_step' ) );
	}

	/**
	 * @param mixed $rules From the filter.
	 * @return array<mixed>
	 */
	public static function add_rules( $rules ): array {
		$rules = (array) $rules;
		foreach ( self::RULES as $constant => $class_name ) {
			if ( defined( $constant ) ) {
				$rules[] = new $class_name();
			}
		}

		return $rules;
	}

	public static function before_background_step(): void {
		if ( defined( 'POLYLANG_VERSION' ) && Polylang::is_ready() ) {
			Polylang_Request::use_default_language_until( Step_Context::LEFT );
		}
	}
}
