<?php

declare( strict_types = 1 );

namespace Rowferry\Cli\Guess;

use Rowferry\Api\Refusal;
use Rowferry\Blocks\Block_Converter;
use Rowferry\Cli\Terminal\Flags;
use Rowferry\Recipe\Content;
use Rowferry\Recipe\Mapping;

/**
 * Applies `--content` and `--blocks` to a mapping. The counterpart of `content-flags.ts`.
 *
 * @internal
 */
final class Content_Flags {

	/**
	 * @param list<string> $headers The file's.
	 * @throws Refusal When a flag names nothing that the mapping fills.
	 */
	public static function apply( Flags $flags, Mapping $mapping, array $headers ): void {
		foreach ( $flags->all( 'content' ) as $value ) {
			// A header may contain an equals sign.
			$parts = explode( '=', $value );
			$kind  = trim( array_pop( $parts ) );
			if ( ! in_array( $kind, Content::KINDS, true ) ) {
				throw Flags::not_among( 'content', $kind, Content::KINDS );
			}
			$mapping->choices[ self::column( trim( implode( '=', $parts ) ), $mapping, $headers ) ]['content'] = $kind;
		}

		if ( $flags->is_set( 'blocks' ) ) {
			if ( 'posts' !== $mapping->target->name() ) {
				throw Refusal::invalid( __( '--blocks is only for the content of posts.', 'rowferry' ) );
			}
			$mapping->choices[ self::column_of_field( Block_Converter::FIELD, $mapping, '--blocks' ) ]['blocks'] = true;
		}
	}

	/**
	 * @param string       $name    A field or a header; empty for the target's main text.
	 * @param list<string> $headers The file's.
	 */
	private static function column( string $name, Mapping $mapping, array $headers ): int {
		$column = '' === $name ? false : $mapping->column_of( $name ) ?? array_search( $name, $headers, true );
		if ( false !== $column ) {
			return $column;
		}

		$field = '' === $name ? Content::html_fields( $mapping->target->name() )[0] ?? null : Mapper::field( $name, $mapping );
		if ( null === $field ) {
			throw Refusal::invalid( __( '--content: name the field, as in --content=\'FIELD=text\'.', 'rowferry' ) );
		}

		return self::column_of_field( $field, $mapping, '--content' );
	}

	private static function column_of_field( string $field, Mapping $mapping, string $flag ): int {
		$column = $mapping->column_of( $field );
		if ( null === $column ) {
			/* translators: 1: A flag, 2: The name of a field. */
			$message = __( '%1$s: no column or formula fills %2$s. Add --map=\'Header=%2$s\'.', 'rowferry' );

			throw Refusal::invalid( sprintf( $message, $flag, $field ) );
		}

		return $column;
	}
}
