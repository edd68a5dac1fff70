<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Tables;

use Rowferry\Api\Plan;
use Rowferry\Api\Problem;
use Rowferry\Api\Refusal;
use Rowferry\Api\Resolver;
use Rowferry\Api\Settings;
use Rowferry\Database\Packet_Limit;
use Rowferry\Records\Keys\Key_Form;
use Rowferry\Runtime\Failure;

/**
 * Plans the rows of a custom table.
 *
 * Matches on a whole key, and refuses what the table would not keep as it is.
 *
 * @internal
 */
final class Table_Resolver implements Resolver {

	/** The most characters that the journal can hold of an ID. */
	private const ID_LENGTH = 180;

	private Table $table;

	private Settings $settings;

	/** @var array<array<string>> The values of the batch's cells so far, by field and cell. */
	private array $checked = array();

	public function __construct( Table $table, Settings $settings ) {
		$this->table    = $table;
		$this->settings = $settings;
	}

	public function match( array $plans ): void {
		$key = $this->match_key();
		if ( null === $key ) {
			return;
		}

		$tuples = array_filter( array_map( fn( Plan $plan ): ?array => $this->tuple( $key, $plan ), $plans ) );
		$ids    = $key->find( $this->table, $tuples, false );

		// A key in the table may have spaces around it, so a cell is trimmed only if it finds no row as it is.
		$trimmed = array();
		foreach ( array_keys( array_diff_key( $tuples, $ids ) ) as $index ) {
			if ( self::trim_key( $key, $plans[ $index ] ) ) {
				$trimmed[ $index ] = $this->tuple( $key, $plans[ $index ] );
			}
		}
		$tuples = array_filter( array_replace( $tuples, $trimmed ) );
		$ids   += $key->find( $this->table, array_filter( $trimmed ), false );

		foreach ( $key->signatures( $tuples ) as $index => $signature ) {
			$plans[ $index ]->key        = $signature;
			$plans[ $index ]->candidates = isset( $ids[ $index ] ) ? array( $ids[ $index ] ) : array();
		}
	}

	public function normalise( array $plans ): void {
		$identity = $this->table->identity()->columns;
		$matched  = $this->match_key()->columns ?? array();

		foreach ( $plans as $plan ) {
			// A collation may ignore spaces at the end, so a row can have been found with them.
			foreach ( array_intersect_key( $matched, $plan->values ) as $field => $column ) {
				if ( 'text' === $column->kind && null !== $plan->record ) {
					Key_Form::apply_to( $plan, $field );
				}
			}
			foreach ( $plan->values as $field => $cell ) {
				$this->check_cell( $plan, $this->table->columns[ $field ], $cell );
			}
			if ( null === $plan->record ) {
				continue;
			}

			foreach ( array_intersect_key( $plan->values, $identity ) as $field => $value ) {
				// The key that found the row may be spelled in another case.
				if ( ! isset( $matched[ $field ] ) && '' !== $value && $plan->before( $field ) !== $value ) {
					/* translators: 1: A value in the table, 2: The text of a cell. */
					$message = __( 'This would change the row’s key from “%1$s” to “%2$s”. Leave this column out, or match on it.', 'rowferry' );
					$plan->fail( 'key_change', $field, $message, $plan->before( $field ), $value );
				}
				unset( $plan->values[ $field ] );
			}
		}

		foreach ( $this->table->columns as $field => $column ) {
			if ( $column->is_parsed_json() ) {
				self::respell_json( $plans, $field );
			}
		}
	}

	public function authorise( array $plans ): void {
		$clear = $this->settings->blanks_clear;
		foreach ( $plans as $plan ) {
			if ( null === $plan->record && array() === $plan->values ) {
				$plan->skip( 'empty_row', '', __( 'This row has no values.', 'rowferry' ) );
				continue;
			}
			$id = null === $plan->record ? $this->table->id( $this->table->values( $plan, $clear ) ) : $plan->record->id();
			if ( strlen( $id ) > self::ID_LENGTH ) {
				$message = __( 'This row’s key is too long to be noted for an undo. Shorten it, or give the table a numeric primary key.', 'rowferry' );
				$plan->fail( 'too_long', (string) array_key_first( $this->table->identity()->columns ), $message );
			}
		}

			$open = array_filter( $plans, static fn( Plan $plan ): bool => $plan->is_open() );
			Collisions::refuse( $this->table, array_values( $open ), $clear );
	}

	/**
	 * Gives the JSON in a column the spelling in which the database would return it.
	 *
	 * @param list<Plan> $plans The batch.
	 */
	private static function respell_json( array $plans, string $field ): void {
		$documents = array();
		foreach ( $plans as $index => $plan ) {
			$json = $plan->values[ $field ] ?? '';
			// The planner refuses a value that is too long to send.
			if ( $plan->is_open() && '' !== $json && Packet_Limit::has_room_for( $json ) ) {
				$documents[ $index ] = $json;
			}
		}
		foreach ( Json_Value::as_stored( $documents ) as $index => $json ) {
			$plans[ $index ]->values[ $field ] = $json;
		}
	}

	/**
	 * Takes the padding off the text columns of a row's key. A cell that has nothing else stays as it is.
	 *
	 * @return bool Whether there was any.
	 */
	private static function trim_key( Key $key, Plan $plan ): bool {
		$cells = $plan->cells;
		foreach ( $key->columns as $field => $column ) {
			$trimmed = Key_Form::trim( $cells[ $field ] );
			if ( 'text' === $column->kind && '' !== $trimmed ) {
				$plan->cells[ $field ] = $trimmed;
			}
		}

		return $cells !== $plan->cells;
	}

	private function check_cell( Plan $plan, Column $column, string $cell ): void {
		if ( '' === $cell ) {
			$may_be_blank = $column->nullable || null !== $column->blank_value() || $column->auto_increments;
			// The planner refuses a blank in a required field itself.
			if ( ! $may_be_blank && ! $this->table->requires( $column ) ) {
				/* translators: %s: A field's label. */
				$plan->fail( 'required', $column->field, __( '“%s” must have a value.', 'rowferry' ), $column->name );
			}

			return;
		}

		try {
			$this->checked[ $column->field ][ $cell ] ??= Column_Check::value( $column, $cell );
			$plan->values[ $column->field ]             = $this->checked[ $column->field ][ $cell ];
		} catch ( Failure $refusal ) {
			$plan->report( Problem::error( $refusal->reason, $column->field, $refusal->getMessage() ) );
		}
		if ( $column->auto_increments && '0' === $plan->values[ $column->field ] && null === $plan->record ) {
			$message = __( 'The database would replace 0 with the next free number. Leave the cell blank for that.', 'rowferry' );
			$plan->fail( 'out_of_range', $column->field, $message );
		}
	}

	/**
	 * The smallest key that has the field to match on, and is mapped in full.
	 *
	 * @throws Refusal When there is none, or the table has no key that names its rows.
	 */
	private function match_key(): ?Key {
		$this->table->identity();

		$best    = null;
		$missing = array();
		foreach ( $this->table->keys as $key ) {
			if ( ! isset( $key->columns[ $this->settings->match ] ) ) {
				continue;
			}
			$missing = array_diff_key( $key->columns, $this->settings->fields );
			if ( array() === $missing && ( null === $best || count( $key->columns ) < count( $best->columns ) ) ) {
				$best = $key;
			}
		}
		if ( null === $best && array() !== $missing ) {
			/* translators: 1: The name of a column, 2: A list of columns. */
			$message = __( '“%1$s” is only part of a key. To match on it, map these too: %2$s.', 'rowferry' );
			throw Refusal::invalid( sprintf( $message, $this->settings->match, implode( ', ', array_keys( $missing ) ) ) );
		}

		return $best;
	}

	/**
	 * A row's key. A blank part stands for what a new row would get, so that a second run finds that row.
	 *
	 * @return array<string, string>|null Null when it matches nothing.
	 */
	private function tuple( Key $key, Plan $plan ): ?array {
		if ( '' === implode( '', array_intersect_key( $plan->cells, $key->columns ) ) ) {
			return null;
		}

		$values = array();
		foreach ( $key->columns as $field => $column ) {
			try {
				$values += '' === $plan->cells[ $field ]
					? $this->table->blank( $column, $this->settings->blanks_clear ) + array( $field => $column->default )
					: array( $field => Column_Check::value( $column, $plan->cells[ $field ] ) );
			} catch ( Failure $refusal ) {
				// No row can have it, and normalise() says why.
				return null;
			}
		}

		return $key->pick( $values );
	}
}
