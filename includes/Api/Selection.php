<?php

declare( strict_types = 1 );

namespace Rowferry\Api;

use Rowferry\Database\Sql;

/**
 * The records and columns of an export, checked against the current user.
 *
 * @since 0.1.0
 */
final class Selection {

	public Target $target;

	public string $type;

	/** @var list<Field> The columns, in order. */
	public array $fields;

	/** @var list<string> One for each column. */
	public array $headers;

	/**
	 * The only records to export; null for all that pass the filters.
	 *
	 * @var list<string>|null
	 */
	public ?array $ids = null;

	public Filters $filters;

	/** @return list<string> */
	public function names(): array {
		return array_column( $this->fields, 'name' );
	}

	/**
	 * The condition for `ids`, where they are the numbers in a column.
	 */
	public function only_ids( string $column ): string {
		return null === $this->ids ? '' : Sql::prepare( "{$column} IN (%d)", $this->ids );
	}

	/**
	 * Such as `example-org-posts-page-2025-09-01.csv`. The type is left out where it only repeats the target.
	 */
	public function file_name(): string {
		$site = (string) wp_parse_url( home_url(), PHP_URL_HOST ) . (string) wp_parse_url( home_url(), PHP_URL_PATH );
		$type = "{$this->type}s" === $this->target->name() ? '' : $this->type;

		$words = strtolower( "{$site} {$this->target->name()} {$type} " . wp_date( 'Y-m-d' ) );

		return trim( (string) preg_replace( '/[^a-z0-9]+/', '-', $words ), '-' ) . '.csv';
	}
}
