<?php

declare( strict_types = 1 );

namespace Rowferry\Import;

use Rowferry\Api\Plan;
use Rowferry\Api\Refusal;
use Rowferry\Api\Settings;
use Rowferry\Runtime\Failure;
use Rowferry\Runtime\Input;

/**
 * Reads the rows of a batch, the same way for a dry run and an import.
 *
 * @internal
 */
final class Rows {

	private const MAX_CELL_BYTES = 16 * MB_IN_BYTES;

	/**
	 * @param array<Input> $rows Each with its `row`, and its `cells` or `problems`.
	 * @return list<Plan>
	 * @throws Refusal When the batch has a row twice, or a row that is not valid.
	 */
	public static function plans( array $rows, Settings $settings ): array {
		$plans = array();
		foreach ( $rows as $index => $row ) {
			try {
				$plan = Plan::from( $row, $settings );
			} catch ( Failure $failure ) {
				throw Refusal::invalid( "rows[{$index}]: {$failure->getMessage()}" );
			}
			if ( isset( $plans[ $plan->row ] ) ) {
				/* translators: %d: The number of a row. */
				throw Refusal::invalid( sprintf( __( 'The batch has row %d twice.', 'rowferry' ), $plan->row ) );
			}
			foreach ( $plan->cells as $field => $cell ) {
				if ( strlen( $cell ) > self::MAX_CELL_BYTES || 1 !== preg_match( '//u', $cell ) ) {
					$plan->fail( 'invalid_text', $field, __( 'A cell must be UTF-8 text of at most 16 MB.', 'rowferry' ) );
				}
			}
			$plans[ $plan->row ] = $plan;
		}

		return array_values( $plans );
	}
}
