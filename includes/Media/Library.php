<?php

declare( strict_types = 1 );

namespace Rowferry\Media;

use Rowferry\Cells\Image_Cell;
use Rowferry\Database\Sql;
use Rowferry\Records\Meta\Meta_Rows;
use Rowferry\Records\Source_Ids;
use Rowferry\Runtime\Text;

/**
 * Finds images in the media library.
 *
 * Looks up in sets: by ID, by the URL that an image was downloaded from, by its URL here, or by its file's name.
 *
 * @internal
 */
final class Library {

	/** What core adds to the name of each file that it makes from an upload. */
	public const SUFFIX = '(?:-(?:\d+x\d+|scaled|rotated))';

	/**
	 * Where each downloaded image came from.
	 */
	public static function sources(): Source_Ids {
		return new Source_Ids( 'image' );
	}

	/**
	 * Reads images.
	 *
	 * @param array<int|string> $ids Those of anything else are left out.
	 * @return array<int, Image> By ID.
	 */
	public static function read( array $ids ): array {
		$ids = array_unique( array_filter( array_map( 'strval', $ids ), array( Text::class, 'is_id' ) ) );
		if ( array() === $ids ) {
			return array();
		}
		$ids = array_map( 'intval', Sql::column( 'SELECT ID FROM ' . Sql::db()->posts . " WHERE ID IN (%d) AND post_type = 'attachment' AND post_status <> 'trash' AND post_mime_type LIKE %s", $ids, 'image/%' ) );
		_prime_post_caches( $ids, false );

		$images = array();
		foreach ( Meta_Rows::read( 'post', $ids, array( Image::ALT_KEY ) ) as $id => $meta ) {
			$images[ $id ] = new Image( $id, (string) wp_get_attachment_url( $id ), $meta->first( Image::ALT_KEY ) );
		}

		return $images;
	}

	/**
	 * Finds the images that some cells may mean.
	 *
	 * @param array<string> $cells From Image_Cell::first().
	 * @return array<array<int, Image>> By cell, then by ID. Only a file name can mean several.
	 */
	public static function find( array $cells ): array {
		$cells = array_unique( $cells );
		$ids   = array();
		$paths = array();
		foreach ( $cells as $cell ) {
			$own = self::own_path( $cell );
			if ( Text::is_id( $cell ) ) {
				$ids[ $cell ] = array( (int) $cell );
			} elseif ( null !== $own ) {
				$paths[ $cell ] = self::readings( '/' . $own, '/' . preg_replace( '/-\d+x\d+(?=\.\w+$)/', '', $own ) );
			} elseif ( ! Image_Cell::is_url( $cell ) ) {
				$paths[ $cell ] = self::readings( ltrim( $cell, '/' ), sanitize_file_name( $cell ) );
			}
		}

		$files = self::files( array_merge( array(), ...array_values( $paths ) ) );
		foreach ( $paths as $cell => $readings ) {
			$ids[ $cell ] = array_values( array_filter( array_map( static fn( string $path ): array => $files[ $path ] ?? array(), $readings ) ) )[0] ?? array();
		}
		foreach ( self::sources()->find( array_filter( $cells, array( Image_Cell::class, 'is_url' ) ) ) as $id => $url ) {
			$ids[ $url ][] = (int) $id;
		}

		$images = self::read( array_merge( array(), ...array_values( $ids ) ) );
		$found  = array();
		foreach ( $ids as $cell => $candidates ) {
			$found[ $cell ] = array_slice( array_intersect_key( $images, array_flip( $candidates ) ), 0, Image_Cell::is_url( (string) $cell ) ? 1 : null, true );
		}

		return $found;
	}

	/**
	 * The path below the uploads folder that a URL of this site names, with or without its host.
	 */
	private static function own_path( string $cell ): ?string {
		$base = Image_Cell::url( wp_get_upload_dir()['baseurl'] );
		$host = preg_quote( (string) preg_replace( '~^[^/]*//([^/]*).*~', '$1', $base ), '~' );
		$path = preg_quote( (string) wp_parse_url( $base, PHP_URL_PATH ), '~' );

		return 1 === preg_match( "~^(?:https?://{$host})?{$path}/([^?]+)~", $cell, $part ) ? rawurldecode( $part[1] ) : null;
	}

	/**
	 * Some paths, each followed by the one under which core keeps a large photograph.
	 *
	 * @return list<string>
	 */
	private static function readings( string ...$paths ): array {
		$readings = array();
		foreach ( $paths as $path ) {
			foreach ( array( '', '-scaled', '-rotated' ) as $suffix ) {
				$readings[] = (string) preg_replace( '/(?=\.\w+$)/', $suffix, $path );
			}
		}

		return $readings;
	}

	/**
	 * Finds attachments by their file.
	 *
	 * @param list<string> $paths Whole ones after a slash, or else their ends.
	 * @return array<list<int>> IDs by path, and by each end of it.
	 */
	private static function files( array $paths ): array {
		$table = Sql::db()->postmeta;
		$ends  = array_filter( array_map( static fn( string $path ): string => ltrim( $path, '/' ), Sql::searchable( $table, 'meta_value', $paths ) ) );

		$files = array();
		// SQLite takes a thousand conditions at most. Wildcards in a name only widen the search.
		foreach ( array_chunk( $ends, 600 ) as $chunk ) {
			$like = implode( ' OR ', array_map( static fn( string $end ): string => Sql::prepare( 'meta_value LIKE %s', '%' . strtr( $end, '\\', '_' ) ), $chunk ) );
			foreach ( Sql::rows( "SELECT post_id, meta_value FROM {$table} WHERE meta_key = '_wp_attached_file' AND ({$like})" ) as $row ) {
				$files[ '/' . $row['meta_value'] ][] = (int) $row['post_id'];
				for ( $parts = explode( '/', $row['meta_value'] ); array() !== $parts; array_shift( $parts ) ) {
					$files[ implode( '/', $parts ) ][] = (int) $row['post_id'];
				}
			}
		}

		return $files;
	}
}
