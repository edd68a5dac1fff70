<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Posts;

use Rowferry\Api\Refusal;
use Rowferry\Records\Registered;
use WP_Post_Type;

/**
 * The post types that can be imported and exported: posts, pages, patterns and every custom type. Core's other types hold
 * its own internal data.
 *
 * @internal
 */
final class Post_Types {

	/** Those internal types. They are listed here, since a dump of the posts table may be from a newer release than this site. */
	public const INTERNAL = array(
		'revision',
		'nav_menu_item',
		'custom_css',
		'customize_changeset',
		'oembed_cache',
		'user_request',
		'wp_template',
		'wp_template_part',
		'wp_global_styles',
		'wp_navigation',
		'wp_font_family',
		'wp_font_face',
	);

	/**
	 * The types that the current user may edit.
	 *
	 * @param string $purpose `import` or `export`.
	 * @return array<string, string> Labels by name.
	 */
	public static function usable( string $purpose ): array {
		$types = array();
		foreach ( get_post_types( array(), 'objects' ) as $type ) {
			$content = ! $type->_builtin || in_array( $type->name, array( 'post', 'page', 'wp_block' ), true );
			if ( $content && ( 'import' === $purpose || $type->can_export ) && self::user_can( $type->name, 'edit_posts' ) ) {
				$types[ $type->name ] = self::label( $type->name );
			}
		}

		return $types;
	}

	/** @return list<string> The names of the types that the current user may import. */
	public static function importable(): array {
		return array_map( 'strval', array_keys( self::usable( 'import' ) ) );
	}

	public static function label( string $name ): string {
		return Registered::label( self::get( $name )->label, $name );
	}

	/** @throws Refusal When the type is not registered. */
	public static function get( string $name ): WP_Post_Type {
		$type = get_post_type_object( $name );
		if ( null === $type ) {
			/* translators: %s: The name of a post type. */
			throw Refusal::invalid( sprintf( __( 'There is no post type “%s”.', 'rowferry' ), $name ) );
		}

		return $type;
	}

	/**
	 * Checks a capability under the name that a type has for it, such as `publish_pages` for `publish_posts`.
	 */
	public static function user_can( string $type, string $capability ): bool {
		return current_user_can( self::capability( $type, $capability ) );
	}

	public static function capability( string $type, string $capability ): string {
		$name = get_object_vars( self::get( $type )->cap )[ $capability ] ?? null;

		return is_string( $name ) ? $name : 'do_not_allow';
	}
}
