<?php

declare( strict_types = 1 );

namespace Rowferry\Records\Stores;

use Rowferry\Api\Meta_Keys;
use Rowferry\Records\Core_Record;
use Rowferry\Records\Meta\Has_Meta;
use Rowferry\Records\Meta\Meta_Rows;
use Rowferry\Records\Other_Plugins\Bookkeeping;

/**
 * What a post, user, term or comment has in common: a row of its own table, and the fields that stores hold for it.
 *
 * @internal
 */
abstract class Record_With_Stores implements Core_Record, Has_Meta {

	/** @var array<string, string> Its row, or rows, of core's tables. */
	public array $columns;

	public Meta_Rows $meta;

	/** @var array<string, string> What the stores have read, by field. */
	public array $cells = array();

	/** @var array<string, string> What a fingerprint takes in place of a field's cell, such as an image's ID for its URL. */
	public array $raw_values = array();

	/** @var array<array<string, string>> After a read of all fields: the snapshot of each other plugin's store, by its name. */
	public array $snapshots = array();

	/** @var array<string> The message of each other plugin's store that could not read the record, by its name. */
	public array $store_errors = array();

	/** @param array<string, string> $columns From the database. `Stores::read()` adds the rest. */
	public function __construct( array $columns ) {
		$this->columns = $columns;
	}

	public function id(): string {
		return $this->columns['ID'];
	}

	public function meta_rows(): Meta_Rows {
		return $this->meta;
	}

	public function set_meta_rows( Meta_Rows $rows ): void {
		$this->meta = $rows;
	}

	/** This runs for every cell of an export, so it saves the call of `Meta_Keys::of_field()`. */
	public function value( string $field ): string {
		if ( 0 === \strncmp( $field, Meta_Keys::PREFIX, 5 ) ) {
			return $this->meta->cell( (string) \substr( $field, 5 ) ) ?? '';
		}

		return $this->cells[ $field ] ?? $this->own_cell( $field );
	}

	public function cells_left_blank(): int {
		return $this->meta->left_blank;
	}

	public function fingerprint( ?array $fields ): string {
		if ( null === $fields ) {
			return $this->digest( Bookkeeping::without_likely( $this->kind(), $this->editable_fields() ) );
		}

		return $this->digest( Bookkeeping::without_known( $this->kind(), $fields ) );
	}

	public function first_release_fingerprint( ?array $fields ): string {
		return $this->digest( $fields ?? $this->editable_fields() );
	}

	/** `post`, `user`, `term` or `comment`. */
	abstract protected function kind(): string;

	/** The cell of a field that no store holds. */
	abstract protected function own_cell( string $field ): string;

	/** @return array<string, string> The columns that count in every fingerprint. */
	abstract protected function fingerprint_columns(): array;

	/** @return list<string> The fields beside those columns whose change is an edit of a record that an import has created. */
	abstract protected function editable_fields(): array;

	/** What a field adds to a fingerprint. Journals hold fingerprints, so this must never change. */
	protected function raw_value( string $field ): string {
		$key = Meta_Keys::of_field( $field );

		return null === $key ? self::value( $field ) : implode( "\0", $this->meta->raw( $key ) );
	}

	/**
	 * @param callable(string): bool $counts Tells which keys.
	 * @return list<string> The fields of some of the record's custom fields.
	 */
	protected function meta_fields( callable $counts ): array {
		return array_values( substr_replace( array_filter( $this->meta->keys(), $counts ), Meta_Keys::PREFIX, 0, 0 ) );
	}

	/** @param list<string> $fields Those that count beside the columns. */
	protected function digest( array $fields ): string {
		$state = $this->fingerprint_columns();
		foreach ( $fields as $field ) {
			$state[ $field ] = $this->raw_values[ $field ] ?? $state[ $field ] ?? $this->raw_value( $field );
		}
		ksort( $state );

		return md5( http_build_query( $state, '', '&' ) );
	}
}
