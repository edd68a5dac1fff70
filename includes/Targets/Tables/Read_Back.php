<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Tables;

use Rowferry\Api\Refusal;
use Rowferry\Runtime\Text;

/**
 * Compares what was written with what is stored.
 *
 * The last guard against a value that is silently altered: by a trigger, a rare type or a rare character set.
 *
 * @internal
 *
 * @phpstan-import-type Values from Table
 */
final class Read_Back {

	/**
	 * Leaves out JSON, which MySQL lays out in its own way.
	 *
	 * @phpstan-param Values $values
	 * @phpstan-return Values
	 */
	public static function comparable( Table $table, array $values ): array {
		$is_json = static fn( Column $column ): bool => 'json' === $column->type;

		return array_diff_key( $values, array_filter( $table->columns, $is_json ) );
	}

	/**
	 * @phpstan-param Values $written
	 * @phpstan-param Values $stored Empty when the row was not found.
	 * @throws Refusal When they differ.
	 */
	public static function confirm( Table $table, array $written, array $stored ): void {
		if ( array() === $stored ) {
			throw new Refusal( 'not_saved', __( 'The row was not in the table after it had been written. Something else may be changing the table.', 'rowferry' ) );
		}
		foreach ( self::comparable( $table, $written ) as $field => $value ) {
			if ( ( $stored[ $field ] ?? null ) !== $value ) {
				/* translators: 1: A value, 2: Another value, 3: The name of a column. */
				$message = __( 'The database turned “%1$s” into “%2$s” in %3$s, so the row was taken back. Write the value as the table keeps it.', 'rowferry' );
				$found   = Text::brief( $stored[ $field ] ?? 'NULL' );
				throw new Refusal( 'unstorable', sprintf( $message, Text::brief( $value ?? 'NULL' ), $found, $field ) );
			}
		}
	}
}
