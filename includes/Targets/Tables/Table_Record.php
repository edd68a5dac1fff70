<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Tables;

use Rowferry\Api\Record;

/**
 * A row of a custom table.
 *
 * Its cells show NULL as blank; its values and its fingerprint tell the two apart.
 *
 * @internal
 *
 * @phpstan-import-type Values from Table
 */
final class Table_Record implements Record {

	/** @phpstan-var Values */
	public array $values;

	private Table $table;

	/** @phpstan-param Values $values */
	public function __construct( Table $table, array $values ) {
		$this->table  = $table;
		$this->values = $values;
	}

	public function id(): string {
		return $this->table->id( $this->values );
	}

	public function type(): string {
		return $this->table->name;
	}

	public function label(): string {
		$parts = array();
		foreach ( $this->table->identity()->columns as $field => $column ) {
			$parts[] = "{$column->name} {$this->value( $field )}";
		}

		return implode( ', ', $parts );
	}

	public function value( string $field ): string {
		return isset( $this->values[ $field ] ) ? $this->table->columns[ $field ]->cell( $this->values[ $field ] ) : '';
	}

	public function cells_left_blank(): int {
		return 0;
	}

	public function is_editable(): bool {
		return Custom_Tables::is_allowed();
	}

	public function edit_url(): string {
		return '';
	}

	public function fingerprint( ?array $fields ): string {
		// A column that is added later, and is NULL, is no edit.
		$values = null === $fields ? $this->values : array_intersect_key( $this->values, array_flip( $fields ) );
		$values = array_filter( $values, 'is_string' );
		ksort( $values, SORT_STRING );

		return md5( http_build_query( $values, '', '&' ) );
	}
}
