<?php
/**
 * Whether anything shows an image.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Images;

use Rowferry\Sql;

/**
 * WordPress keeps no record of that, so this looks in the usual places. In doubt, an image is in use.
 *
 * @internal
 */
final class Usage {

	/** A number in a custom field is taken for an image's ID when the key has one of these words. */
	private const KEYS = array( 'thumb', 'image', 'img', 'gallery', 'photo', 'picture', 'logo', 'icon', 'avatar', 'banner', 'cover', 'media' );

	public static function exists( int $id ): bool {
		$file = get_post_meta( $id, '_wp_attached_file', true );
		// An attachment that was cut off in the making has no file, and nobody has seen it.
		if ( ! is_string( $file ) || '' === $file ) {
			return false;
		}
		$like = '%' . str_replace( '/', '%/', self::stem( $file ) ) . '%';
		$link = self::link( wp_get_upload_dir()['baseurl'] . '/' . $file ) . '|' . self::link( (string) wp_get_attachment_url( $id ) );

		return self::is_logo( $id ) || self::in_meta( $id, $like, $link ) || self::in_content( $id, $like, $link );
	}

	private static function stem( string $path ): string {
		return (string) preg_replace( '/' . Library::SUFFIX . '?\.\w+$/D', '', $path );
	}

	/**
	 * A pattern for a URL in any of its sizes, also without its host or in JSON. The host counts, since imported text
	 * may link to the same path on the site that it came from.
	 */
	private static function link( string $url ): string {
		$quote = static fn( string $text ): string => str_replace( '/', '\\\\?/', preg_quote( $text, '~' ) );
		$host  = (string) preg_replace( '~^[^/]*(//[^/]*).*~', '$1', $url );
		$path  = self::stem( (string) preg_replace( '~^[^/]*//[^/]*|\?.*~', '', $url ) );

		return '(?:' . $quote( $host ) . '|(?<![\w\\\\]))' . $quote( $path ) . Library::SUFFIX . '*\.\w';
	}

	private static function is_logo( int $id ): bool {
		return in_array( $id, wp_parse_id_list( array_filter( array( get_option( 'site_icon' ), get_option( 'site_logo' ), get_theme_mod( 'custom_logo' ) ), 'is_numeric' ) ), true );
	}

	private static function in_meta( int $id, string $like, string $link ): bool {
		$wpdb  = Sql::db();
		$keyed = implode( ' OR ', array_map( static fn( string $word ): string => Sql::prepare( 'meta_key LIKE %s', "%{$word}%" ), self::KEYS ) );
		$where = "meta_key NOT IN ('_wp_attachment_metadata', '_wp_attached_file', '_wp_attachment_image_alt') AND ("
			. Sql::prepare( 'meta_value LIKE %s OR (meta_value LIKE %s', $like, "%{$id}%" ) . " AND ({$keyed})))";
		$rows  = array_merge(
			Sql::rows( "SELECT meta_key, meta_value FROM {$wpdb->postmeta} WHERE post_id <> {$id} AND {$where}" ),
			Sql::rows( "SELECT meta_key, meta_value FROM {$wpdb->termmeta} WHERE {$where}" )
		);
		foreach ( $rows as $row ) {
			// Alone, in a list, or as a value in JSON or a serialised array.
			$by_id = 1 === preg_match( '/' . implode( '|', self::KEYS ) . '/i', $row['meta_key'] ) ? "|(^|[,\"\[]|;i:|\":) ?{$id}($|[,\";\]}])" : '';
			if ( 1 === preg_match( "~{$link}{$by_id}~", $row['meta_value'] ) ) {
				return true;
			}
		}

		return false;
	}

	private static function in_content( int $id, string $like, string $link ): bool {
		$texts = Sql::column( 'SELECT post_content FROM ' . Sql::db()->posts . " WHERE post_type <> 'revision' AND (post_content LIKE %s OR post_content LIKE %s)", $like, "%[gallery%{$id}%" );

		return array() !== preg_grep( "~{$link}|\[gallery[^\]]*ids=[\"']?[\d, ]*\b{$id}\b~", $texts );
	}
}
