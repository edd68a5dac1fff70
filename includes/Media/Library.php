<?php

declare( strict_types = 1 );

namespace Rowferry\Media;

use Rowferry\Cells\Image_Cell;
use Rowferry\Database\Sql;
use Rowferry\Records\Meta\Meta_Rows;
use Rowferry\Records\Source_Ids;
use Rowferry\Runtime\Text;

/**
 * Finds images in the media library, in sets: by ID, by the URL that an image was downloaded from, by its URL here, or by
 * its file's name.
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
	 * @param array<int|string> $ids Those of anything else are left out.
	 * @return array<int, Image> By ID.
	 */
	public static function read( array $ids ): array {
		$ids = array_unique( array_filter( array_map( 'strval', $ids ), array( Text::class, 'is_id' ) ) );
		if ( array() === $ids ) {
			return array();
		}
		$where = "ID IN (%d) AND post_type = 'attachment' AND post_status <> 'trash' AND post_mime_type LIKE %s";
		$ids   = array_map( 'intval', Sql::column( 'SELECT ID FROM ' . Sql::db()->posts . " WHERE {$where}", $ids, 'image/%' ) );
		_prime_post_caches( $ids, false );

		$images = array();
		foreach ( Meta_Rows::read( 'post', $ids, array( Image::ALT_KEY ) ) as $id => $meta ) {
			$images[ $id ] = new Image( $id, (string) wp_get_attachment_url( $id ), $meta->first( Image::ALT_KEY ) );
		}

		return $images;
	}

	/**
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
			$known        = array_filter( $readings, static fn( string $path ): bool => isset( $files[ $path ] ) );
			$ids[ $cell ] = array() === $known ? array() : $files[ reset( $known ) ];
		}
		foreach ( self::sources()->find( array_filter( $cells, array( Image_Cell::class, 'is_url' ) ) ) as $id => $url ) {
			$ids[ $url ][] = (int) $id;
		}

		$images = self::read( array_merge( array(), ...array_values( $ids ) ) );
		$found  = array();
		foreach ( $ids as $cell => $candidates ) {
			$matches        = array_intersect_key( $images, array_flip( $candidates ) );
			$found[ $cell ] = Image_Cell::is_url( (string) $cell ) ? array_slice( $matches, 0, 1, true ) : $matches;
		}

		return $found;
	}

	/**
	 * The condition that a column is like one of some patterns.
	 *
	 * @param array<string> $patterns For LIKE.
	 */
	public static function like_any( string $column, array $patterns ): string {
		$likes = array_map( static fn( string $pattern ): string => "{$column} LIKE " . Sql::quote( $pattern ), $patterns );

		return '(' . implode( ' OR ', $likes ) . ')';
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

	/** @return list<string> Some paths, each followed by the one under which core keeps a large photograph. */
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
		$paths = Sql::searchable( $table, 'meta_value', $paths );
		$ends  = array_filter( array_map( static fn( string $path ): string => ltrim( $path, '/' ), $paths ) );

		$files = array();
		// SQLite takes a thousand conditions at most. Wildcards in a name only widen the search.
		foreach ( array_chunk( $ends, 600 ) as $chunk ) {
			$like = self::like_any( 'meta_value', array_map( static fn( string $end ): string => '%' . strtr( $end, '\\', '_' ), $chunk ) );
			foreach ( Sql::rows( "SELECT post_id, meta_value FROM {$table} WHERE meta_key = '_wp_attached_file' AND {$like}" ) as $row ) {
				$files[ '/' . $row['meta_value'] ][] = (int) $row['post_id'];
				for ( $parts = explode( '/', $row['meta_value'] ); array() !== $parts; array_shift( $parts ) ) {
					$files[ implode( '/', $parts ) ][] = (int) $row['post_id'];
				}
			}
		}

		return $files;
	}
}
