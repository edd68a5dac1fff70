<?php

declare( strict_types = 1 );

namespace Rowferry\Cli\Guess;

use Rowferry\Api\Refusal;
use Rowferry\Api\Settings;
use Rowferry\Formats\Csv\Table;
use Rowferry\Formats\Csv\Unreadable;
use Rowferry\Recipe\Mapping;
use Rowferry\Runtime\Input;
use Rowferry\Runtime\Spaces;
use Rowferry\Runtime\Text;

/**
 * Refuses a mapping that cannot be used. Where the page would ask a question, the message names the flag that answers it.
 *
 * @internal
 */
final class Gaps {

	/** How far down a header is looked for. */
	private const TOP_ROWS = 10;

	/**
	 * Refuses a file whose first row is a title or a comment.
	 *
	 * @param Mapping $mapping What the first row suggests.
	 * @throws Refusal When a row below it names more fields.
	 */
	public static function refuse_title( Mapping $mapping, Table $table ): void {
		if ( count( $mapping->columns ) === count( $table->headers ) && count( $table->headers ) > 1 ) {
			return;
		}
		foreach ( array_slice( $table->sample, 0, self::TOP_ROWS ) as $row ) {
			// The title may have hidden the delimiter too.
			$pieces = explode( ',', strtr( implode( ',', $row->cells ), ";\t|", ',,,' ), 2000 );
			$words  = array_filter( array_map( static fn( string $word ): string => trim( $word, '" ' ), $pieces ) );
			$known  = count( Headers::guess( $words, $mapping ) );
			if ( $known > count( $mapping->columns ) && 2 * $known >= count( $words ) ) {
				/* translators: %d: The number of a row. */
				$message = __( 'Row %d looks like the header, and there is a title or a comment above it. Remove that.', 'rowferry' );

				throw Unreadable::without_template( sprintf( $message, $row->number ) );
			}
		}
	}

	/**
	 * Refuses a mapping that cannot do what its mode says.
	 *
	 * @throws Refusal With the first gap.
	 */
	public static function refuse( Mapping $mapping, Table $table ): void {
		$mapped = array_intersect_key( $mapping->columns, $table->headers );
		if ( array() === $mapped && array() === $mapping->formula_columns( $table->headers ) ) {
			$first_row = implode( $table->dialect->delimiter, $table->headers );
			/* translators: %s: The first row of a file. */
			$message = __( 'The first row, “%s”, names no field. The header has to come first, with no title above it; map other names with --map=\'Header=field\'.', 'rowferry' );

			throw Unreadable::without_template( sprintf( $message, Text::brief( $first_row ) ) );
		}
		foreach ( $mapping->computed_places() as $place ) {
			if ( 'clear' !== $mapping->blanks && '' === Spaces::trim( ( new Input( $mapping->choices[ $place ] ) )->text( 'formula' ) ) ) {
				/* translators: %s: The name of a field. */
				$message = __( 'The formula for %s is blank. Give it one, or empty the field with --blanks=clear.', 'rowferry' );

				throw Refusal::invalid( sprintf( $message, $mapping->columns[ $place ] ) );
			}
		}
		if ( Settings::CREATE !== $mapping->mode && ! $mapping->has( $mapping->match ) ) {
			throw Refusal::invalid( __( 'To update records, name the field that rows are matched on with --match.', 'rowferry' ) );
		}
		if ( Settings::UPDATE === $mapping->mode ) {
			return;
		}

		foreach ( $mapping->missing() as $field ) {
			if ( $field->is_for( $mapping->type ) ) {
				/* translators: 1: A field's label, 2: Its name. */
				$message = __( 'A new record needs “%1$s”, and no column has it. Add --map=\'Header=%2$s\', or --mode=update.', 'rowferry' );

				throw Refusal::invalid( sprintf( $message, $field->label, $field->name ) );
			}
		}
		$writable = array_column( wp_list_filter( $mapping->fields, array( 'read_only' => false ) ), 'name' );
		if ( array() === array_diff( array_intersect( $writable, $mapping->columns ), array( Mapping::SOURCE_ID ) ) ) {
			throw Refusal::invalid( __( 'These columns are not enough to create a record. Map another with --map=\'Header=field\', or add --mode=update.', 'rowferry' ) );
		}
	}
}
