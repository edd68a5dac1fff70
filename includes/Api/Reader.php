<?php

declare( strict_types = 1 );

namespace Rowferry\Api;

/**
 * Reads a target's records in sets.
 *
 * Every method costs a fixed number of queries, however many records it is asked for.
 *
 * @since 0.1.0
 */
interface Reader {

	/**
	 * Reads records from the database, not from a cache.
	 *
	 * @param list<string>      $ids    Those that name nothing are left out.
	 * @param list<string>|null $fields The fields that will be asked for; null for all.
	 * @return array<Record> By ID, in the order of the IDs.
	 */
	public function read( array $ids, ?array $fields ): array;

	/**
	 * The filters that an export of a type offers the current user.
	 *
	 * @param bool $suggest Whether text filters should have `choices` to suggest, which may take queries.
	 * @return list<Field>
	 */
	public function filters( string $type, bool $suggest ): array;

	/**
	 * How many records a selection has. It may count some that the user cannot edit, where a query cannot tell. Null where
	 * the number would give away something that they may not see.
	 */
	public function count( Selection $selection ): ?int;

	/**
	 * The next IDs of a selection, in rising order.
	 *
	 * @param string|null $after The last ID of the page before.
	 * @return list<string>
	 */
	public function page( Selection $selection, ?string $after, int $limit ): array;

	/**
	 * The custom fields that records of a type have, protected ones too.
	 *
	 * @return list<string>
	 */
	public function meta_keys( string $type ): array;
}
