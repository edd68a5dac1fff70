<?php

declare( strict_types = 1 );

namespace Rowferry\Records\References;

use Rowferry\Api\Plan;

/**
 * Finds the records of one kind that the cells of a custom field name.
 *
 * @internal
 */
interface Named_Records {

	/**
	 * @param array<int, Plan> $plans By row, each with a cell that is not blank.
	 * @return array<int, list<string>> The IDs of all the records that each cell may mean, by row.
	 */
	public function find( array $plans, string $field ): array;

	/**
	 * The names under which a row looks for the row that creates its record, the best first.
	 *
	 * @return list<string>
	 */
	public function needs( Plan $plan, string $field ): array;

	/**
	 * Those names of the record that a row creates.
	 *
	 * @return list<string>
	 */
	public function provides( Plan $plan ): array;

	/** @return array{unknown: string, ambiguous: string} Formats that take the cell. */
	public function messages(): array;
}
