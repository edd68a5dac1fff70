<?php

declare( strict_types = 1 );

namespace Rowferry\Records\Undo_Checks;

use Rowferry\Cells\Meta_Cell;
use Rowferry\Database\Sql;

/**
 * Finds the records that settings, theme options and widgets name. It reads the options as they are stored, for every
 * theme, with one query. A record is identified by a reference of Block_References, such as `post 12`.
 *
 * @internal
 */
final class Setting_References {

	/** A number in a theme's option is taken for the ID of a kind of record when the option's name matches that kind's pattern. */
	private const THEME_OPTIONS = array(
		'post:page' => '/(?<!per_)page|^panel_\d/',
		'post:post' => '/(^|_)(post_ids?|(featured|hero|slider?)_posts?)($|_)/',
		'term'      => '/(^|_)(cat|category|tag|term)(_ids?|_\d+)?$/',
		'image'     => '/thumb|image|img|gallery|photo|picture|logo|icon|avatar|banner|cover|media/',
	);

	/** Theme options with such names hold measures, not IDs, as in `logo_width`. */
	private const MEASURES = '/width|height|size|count|number|columns|length|limit/';

	/** The kind that each setting of core's widgets names, by option. */
	private const WIDGETS = array(
		'widget_links'         => array( 'category' => 'term:link_category' ),
		'widget_media_gallery' => array( 'ids' => 'image' ),
		'widget_media_image'   => array( 'attachment_id' => 'image' ),
		'widget_pages'         => array( 'exclude' => 'post:page' ),
	);

	/** @var array<string, Obstacle> By reference. */
	public array $obstacles = array();

	/**
	 * The stored text of each theme's options and of each kind of widget, which may contain an image's URL.
	 *
	 * @var list<array{string, Obstacle}>
	 */
	public array $texts = array();

	public static function read(): self {
		$settings = self::settings();
		$query    = 'SELECT option_name, option_value FROM ' . Sql::db()->options . '
			WHERE option_name IN (%s) OR option_name LIKE %s OR option_name LIKE %s ORDER BY option_id';
		$rows     = Sql::rows( $query, array_keys( $settings ), 'theme_mods_%', 'widget_%' );

		$references = new self();
		foreach ( array_column( $rows, 'option_value', 'option_name' ) as $name => $stored ) {
			if ( isset( $settings[ $name ] ) ) {
				$references->add( Block_References::keys( $settings[ $name ][0], $stored ), $settings[ $name ][1] );
			} else {
				$references->add_group( (string) $name, $stored );
			}
		}

		return $references;
	}

	/**
	 * The records that a saved draft of the Customizer names.
	 *
	 * @param string $json The content of its `customize_changeset` post.
	 * @return array<string, true>
	 */
	public static function in_changeset( string $json ): array {
		$settings = self::settings();

		$keys = array();
		foreach ( (array) json_decode( $json, true ) as $name => $change ) {
			$value = is_array( $change ) ? $change['value'] ?? null : null;
			if ( isset( $settings[ $name ] ) ) {
				$keys += Block_References::keys( $settings[ $name ][0], $value );
			} elseif ( is_array( $value ) && isset( $value['object_id'], $value['type'] ) ) {
				$keys += Block_References::keys( 'taxonomy' === $value['type'] ? 'term' : 'post', $value['object_id'] );
			} else {
				// A theme's option is named `theme::option`.
				$keys += self::in_theme_option( (string) preg_replace( '/^.*::/', '', (string) $name ), $value );
			}
		}

		return $keys;
	}

	/**
	 * Core's options that hold an ID. An option for a term is a firm obstacle, since nothing resets it when the term is
	 * deleted.
	 *
	 * @return array<string, array{string, Obstacle}> The kind and the obstacle, by option.
	 */
	private static function settings(): array {
		$default  = Obstacle::firm( __( 'It is the default term of its taxonomy.', 'rowferry' ) );
		$for_mail = Obstacle::firm( __( 'It is the default category for posts by mail.', 'rowferry' ) );
		$privacy  = Obstacle::soft( __( 'It is the site’s privacy policy page.', 'rowferry' ) );
		$settings = array(
			'page_on_front'              => array( 'post', Obstacle::soft( __( 'It is the site’s front page.', 'rowferry' ) ) ),
			'page_for_posts'             => array( 'post', Obstacle::soft( __( 'It is the site’s posts page.', 'rowferry' ) ) ),
			'wp_page_for_privacy_policy' => array( 'post:page', $privacy ),
			'site_icon'                  => array( 'image', Obstacle::soft( __( 'It is the site icon.', 'rowferry' ) ) ),
			'site_logo'                  => array( 'image', Obstacle::soft( __( 'It is the site’s logo.', 'rowferry' ) ) ),
			'default_email_category'     => array( 'term:category', $for_mail ),
		);
		foreach ( get_taxonomies() as $taxonomy ) {
			$settings[ "default_{$taxonomy}" ]      = array( "term:{$taxonomy}", $default );
			$settings[ "default_term_{$taxonomy}" ] = array( "term:{$taxonomy}", $default );
		}

		return $settings;
	}

	/**
	 * Adds a theme's options, or the widgets of one kind.
	 */
	private function add_group( string $name, string $stored ): void {
		$is_theme = 0 === strpos( $name, 'theme_mods_' );
		$reason   = $is_theme
			/* translators: %s: The folder of a theme. */
			? sprintf( __( 'A setting of the theme “%s” uses it.', 'rowferry' ), substr( $name, strlen( 'theme_mods_' ) ) )
			: __( 'A widget uses it.', 'rowferry' );
		$obstacle = Obstacle::soft( $reason );

		$this->texts[] = array( $stored, $obstacle );
		foreach ( (array) Meta_Cell::unpack( $stored ) as $key => $value ) {
			$this->add( $is_theme ? self::in_theme_option( (string) $key, $value ) : self::in_widget( $name, (array) $value ), $obstacle );
		}
	}

	/**
	 * @param mixed $value The option's.
	 * @return array<string, true>
	 */
	private static function in_theme_option( string $name, $value ): array {
		// A header image's data has its width and height too.
		if ( 'header_image_data' === $name ) {
			return Block_References::keys( 'image', ( (array) $value )['attachment_id'] ?? null );
		}

		$keys = array();
		foreach ( self::THEME_OPTIONS as $kind => $pattern ) {
			if ( 1 === preg_match( $pattern, $name ) && 0 === preg_match( self::MEASURES, $name ) ) {
				$keys += Block_References::keys( $kind, $value );
			}
		}

		return $keys;
	}

	/**
	 * @param array<mixed> $widget Its settings.
	 * @return array<string, true>
	 */
	private static function in_widget( string $option, array $widget ): array {
		$keys = Block_References::in( implode( "\n", array_filter( $widget, 'is_string' ) ) );
		foreach ( self::WIDGETS[ $option ] ?? array() as $setting => $kind ) {
			$keys += Block_References::keys( $kind, $widget[ $setting ] ?? null );
		}

		return $keys;
	}

	/**
	 * Gives some records an obstacle. A firm one replaces the one that they have, and a soft one does not.
	 *
	 * @param array<string, true> $keys The records' references.
	 */
	private function add( array $keys, Obstacle $obstacle ): void {
		foreach ( array_keys( $keys ) as $key ) {
			if ( $obstacle->is_firm || ! isset( $this->obstacles[ $key ] ) ) {
				$this->obstacles[ $key ] = $obstacle;
			}
		}
	}
}
