<?php

declare( strict_types = 1 );

namespace Rowferry\Api;

/**
 * Owns some fields of posts, users, terms or comments: where they live, and how they are read, written and put back.
 *
 * Register one with the filter `rowferry_stores`. A method that cannot do its work throws, which fails the row concerned.
 * One object may plan a row and another write it, in a later request, so only `Plan::$prepared` carries over.
 *
 * @since 0.2.0
 */
interface Store {

	/**
	 * Lower-case letters, digits, `_` and `-`, starting with a letter. Journals keep it, so it must never change.
	 */
	public function name(): string;

	/** @return list<Field> */
	public function fields(): array;

	/**
	 * The tables that the store writes. A batch runs in a transaction only when all of them support one. A store that
	 * must do without one, because it writes files or waits for the network, names none.
	 *
	 * @return list<string>
	 */
	public function tables(): array;

	/**
	 * Reads cells in Rowferry's own format, from the database and with a fixed number of queries.
	 *
	 * @param array<int, Record> $records By ID; at least one.
	 * @param list<string>|null  $fields  Those that are wanted; null for all.
	 * @return array<int, array<string, string>> By ID and field. A cell that is left out is blank.
	 */
	public function read( array $records, ?array $fields ): array;

	/**
	 * Turns the store's `values` in each plan into the cells that `read()` would give afterwards, and refuses bad ones with
	 * `Plan::fail()`. It runs for the review too, so it writes nothing. A blank value clears the field.
	 *
	 * @param list<Plan> $plans Those of a batch that have a value in one of the store's fields.
	 */
	public function check( array $plans ): void;

	/**
	 * Reads what is stored, in a form from which `restore()` brings it back exactly. An undo also compares snapshots to
	 * find edits, so the same stored data must always give the same text.
	 *
	 * @param array<int, Record> $records By ID; at least one.
	 * @param list<string>       $fields  Those that are wanted: before an update, only those that it changes.
	 * @return array<int, array<string, string>> Any bytes, by ID and field. Leave a field out where nothing is stored.
	 */
	public function snapshot( array $records, array $fields ): array;

	/**
	 * Writes the store's `values` in a plan that has any, once the record itself is saved.
	 *
	 * @param array<string, string> $others What `Linking_Store::snapshot_others()` gave for the row.
	 */
	public function write( int $id, Plan $plan, array $others ): void;

	/**
	 * Puts back the fields of an updated record, which were written wholly, partly or not at all. Safe to repeat.
	 *
	 * @param array<string, string|null> $snapshot By field, only those that the row changed; null where nothing was stored.
	 */
	public function restore( int $id, array $snapshot ): void;

	/**
	 * Removes all that the store holds for records that an import created and that are taken back. Safe to repeat.
	 *
	 * @param list<int> $ids The records, which may be gone already.
	 */
	public function delete( array $ids ): void;

	/**
	 * Does the work that the store's plugin would leave for `shutdown`, before the batch is sealed. Safe to repeat.
	 *
	 * @param list<int> $ids The records that were written or taken back, also by a request that was killed.
	 */
	public function flush( array $ids ): void;
}
