<?php

declare( strict_types = 1 );

namespace Rowferry\Cli\Guess;

use Rowferry\Api\Problem;
use Rowferry\Formats\Csv\Line;
use Rowferry\Recipe\Mapping;
use Rowferry\Recipe\Values\Words;
use Rowferry\Stamps\Stamp;

/**
 * Finds the fields that headers mean, as `guess-columns.ts` does: by a field's name, then its label, then its aliases.
 *
 * @internal
 */
final class Headers {

	/** Ours, WooCommerce's `Meta: key` and Import WP's `custom_fields.key`. */
	private const META = '/^(?:meta:|(?i:meta)\s*:\s*|custom_fields\.)(.+)$/suD';

	/**
	 * Where two columns mean one field, the closer name gets it.
	 *
	 * @param array<int, string> $headers By column.
	 * @return array<int, string> Fields by column.
	 */
	public static function guess( array $headers, Mapping $mapping ): array {
		$names = array();
		foreach ( $mapping->fields as $field ) {
			// “Categories” of another post type may share its label with this type's.
			$rank = $field->is_for( $mapping->type ) ? 1 : 1001;
			foreach ( array( $field->name, $field->label, ...$field->aliases ) as $position => $name ) {
				$names[ Words::fold( $name ) ][ $field->name ] ??= $rank + $position;
			}
		}
		unset( $names[''] );

		$candidates = array();
		foreach ( $headers as $column => $header ) {
			foreach ( self::ranks( $header, $mapping, $names ) as $field => $rank ) {
				$candidates[] = array( $rank, count( $candidates ), $column, (string) $field );
			}
		}
		sort( $candidates );

		$columns = array();
		foreach ( $candidates as list( , , $column, $field ) ) {
			if ( ! isset( $columns[ $column ] ) && ! in_array( $field, $columns, true ) ) {
				$columns[ $column ] = $field;
			}
		}
		ksort( $columns );

		return $columns;
	}

	/**
	 * To WordPress, SKU and sku are two keys. Under a header such as META:SKU, whose case has plainly been changed, the
	 * site's spelling is taken if it has just one.
	 *
	 * @param list<string> $headers The file's.
	 * @return array<int, string> The keys that were taken for such headers, by column.
	 */
	public static function restore_key_case( Mapping $mapping, array $headers ): array {
		$changed = (array) preg_grep( '/^(?:META|Meta):\S/u', array_intersect_key( $headers, $mapping->columns ) );
		if ( array() === $changed || ! $mapping->has_meta ) {
			return array();
		}

		$site_keys = $mapping->target->reader()->meta_keys( $mapping->type );
		$taken     = array();
		foreach ( array_keys( $changed ) as $column ) {
			$typed = substr( $headers[ $column ], strlen( Mapping::META ) );
			$known = array_values( (array) preg_grep( '/^' . preg_quote( $typed, '/' ) . '$/iuD', $site_keys ) );

			$is_known         = 1 === count( $known ) && ! $mapping->has( Mapping::META . $known[0] );
			$taken[ $column ] = $is_known ? (string) $known[0] : $typed;
			$mapping->set( $column, Mapping::META . $taken[ $column ] );
		}

		return $taken;
	}

	/**
	 * The headers of the columns that no field takes and no formula reads, apart from those that Rowferry has added to the file.
	 *
	 * @param list<string> $headers The file's.
	 * @return array<int, string>
	 */
	public static function left_out( array $headers, Mapping $mapping ): array {
		$unmapped = array_diff_key( $headers, $mapping->columns, array( Words::column_of( Stamp::HEADER, $headers ) ?? -1 => true ) );
		$unmapped = array_diff_key( $unmapped, array_flip( $mapping->formula_columns( $headers ) ) );

		return array_diff( $unmapped, array( Problem::HEADER ) );
	}

	public static function as_custom_field( string $header ): string {
		return Mapping::META . ( 1 === preg_match( self::META, $header, $part ) ? $part[1] : Line::unguard( $header ) );
	}

	/**
	 * The fields that a header may mean; the lower the rank, the likelier.
	 *
	 * @param array<array<string, int>> $names Ranks by field, for each folded name.
	 * @return array<string, int|float>
	 */
	private static function ranks( string $header, Mapping $mapping, array $names ): array {
		$is_own = Mapping::is_meta( $header );
		if ( 1 === preg_match( self::META, $header, $meta ) ) {
			// Another tool exports its plugins' protected keys unasked, and each would keep every row out.
			if ( ! $is_own && '_' === $meta[1][0] ) {
				return array();
			}
			if ( $mapping->has_meta ) {
				return array( Mapping::META . $meta[1] => $is_own ? 0 : 1 );
			}
		}

		// Import WP writes a taxonomy as tax_genre.name, and better, with its paths, as tax_genre.hierarchy::name.
		preg_match( '/^(tax_[\w-]+)\.(hierarchy::)?name$/D', $header, $taxonomy );
		$ranks = $names[ Words::fold( $taxonomy[1] ?? $header ) ] ?? array();
		if ( isset( $taxonomy[2] ) ) {
			$ranks = array_map( static fn( int $rank ): float => $rank - 0.5, $ranks );
		}

		return array_intersect_key( array_fill_keys( array( $header, Line::unguard( $header ) ), 0 ), $mapping->fields ) + $ranks;
	}
}
