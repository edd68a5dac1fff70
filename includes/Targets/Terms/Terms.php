<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Terms;

use Rowferry\Api\Fields;
use Rowferry\Api\Reader;
use Rowferry\Api\Resolver;
use Rowferry\Api\Settings;
use Rowferry\Api\Target;
use Rowferry\Api\Writer;
use Rowferry\Records\Meta\Meta_Resolver;
use Rowferry\Records\Registered;
use Rowferry\Records\Stores\Stores;
use Rowferry\Summary\Has_Consequences;

/**
 * The target for categories, tags and other terms.
 *
 * @internal
 */
final class Terms implements Target, Has_Consequences {

	public function name(): string {
		return 'terms';
	}

	public function label(): string {
		return __( 'Categories and tags', 'rowferry' );
	}

	/**
	 * Core's other taxonomies, such as menus and formats, are its own bookkeeping.
	 */
	public function types( string $purpose ): array {
		$usual = array( 'category', 'post_tag', 'wp_pattern_category' );
		$types = array();
		foreach ( get_taxonomies( array(), 'objects' ) as $taxonomy ) {
			$content    = ! $taxonomy->_builtin || in_array( $taxonomy->name, $usual, true );
			$capability = get_object_vars( $taxonomy->cap )['edit_terms'] ?? null;
			if ( $content && is_string( $capability ) && current_user_can( $capability ) ) {
				$types[ $taxonomy->name ] = Registered::taxonomy_label( $taxonomy );
			}
		}

		return $types;
	}

	public function fields( string $type ): Fields {
		return self::stores()->fields();
	}

	public function options(): array {
		return Meta_Resolver::options();
	}

	public function list_url( string $type ): string {
		$taxonomy = get_taxonomy( $type );

		return false !== $taxonomy && $taxonomy->show_ui ? admin_url( 'edit-tags.php?taxonomy=' . $type ) : '';
	}

	public function reader(): Reader {
		return new Term_Reader( self::stores() );
	}

	public function resolver( Settings $settings ): Resolver {
		return new Term_Resolver( $settings, self::stores( $settings ) );
	}

	public function consequences( Settings $settings ): array {
		return array( new Term_Consequences( $settings->type ) );
	}

	public function is_clearable( string $field, string $value ): bool {
		return 'slug' !== $field && ( 'parent' !== $field || '0' !== $value );
	}

	public function writer( Settings $settings ): Writer {
		return new Term_Writer( $settings->type, self::stores( $settings ) );
	}

	private static function stores( ?Settings $settings = null ): Stores {
		return new Stores( Term_Fields::meta_keys(), $settings, array( Term_Fields::class, 'all' ) );
	}
}
