<?php

declare( strict_types = 1 );

namespace Rowferry\Records\Meta;

use Rowferry\Api\Guarded_Store;
use Rowferry\Api\Meta_Keys;
use Rowferry\Api\Plan;
use Rowferry\Api\Record;
use Rowferry\Api\Refusal;
use Rowferry\Api\Settings;
use Rowferry\Cells\Meta_Cell;

/**
 * The store of every `meta:` field. It also restores the keys that a target or another store has put in an intent.
 *
 * @internal
 */
final class Meta_Store implements Guarded_Store {

	public Meta_Resolver $resolver;

	private string $kind;

	/** @var list<string> */
	private array $target_keys;

	/** The record that is known to have no custom fields yet. */
	private int $empty_id = 0;

	/** @param list<string> $target_keys Read with every record, because the target itself uses them. */
	public function __construct( Meta_Keys $keys, ?Settings $settings, array $target_keys ) {
		$this->resolver    = new Meta_Resolver( $keys, null !== $settings && '1' === $settings->option( Meta_Resolver::OPT_IN ) );
		$this->kind        = $keys->kind;
		$this->target_keys = $target_keys;
	}

	public function name(): string {
		return 'meta';
	}

	/** None are listed: `Fields` describes any allowed key on request. */
	public function fields(): array {
		return array();
	}

	public function tables(): array {
		return array( Meta_Rows::table( $this->kind ) );
	}

	/** Gives each record its raw rows. A cell is made of them only when it is asked for, since few are after a full read. */
	public function read( array $records, ?array $fields ): array {
		$keys = null === $fields ? null : array_merge( $this->target_keys, Meta_Keys::of_fields( $fields ) );
		foreach ( Meta_Rows::read( $this->kind, array_keys( $records ), $keys ) as $id => $rows ) {
			if ( $records[ $id ] instanceof Has_Meta ) {
				$records[ $id ]->set_meta_rows( $rows );
			}
		}

		return array();
	}

	public function check( array $plans ): void {
		array_map( array( $this->resolver, 'normalise' ), $plans );
	}

	public function authorise( array $plans ): void {
		foreach ( $plans as $plan ) {
			$this->resolver->authorise( $plan, $plan->record instanceof Has_Meta ? $plan->record->meta_rows() : null );
		}
	}

	/** Only the undo of a user asks each key's own authorisation again. */
	public function may_restore( Record $record, array $fields, array $others ): bool {
		$is_refused = fn( string $key ): bool => ! $this->resolver->may_write( $key, $record->type(), (int) $record->id() );

		return 'user' !== $this->kind || array() === array_filter( Meta_Keys::of_fields( $fields ), $is_refused );
	}

	public function snapshot( array $records, array $fields ): array {
		$snapshots = array();
		foreach ( $records as $id => $record ) {
			$snapshots[ $id ] = $record instanceof Has_Meta ? $record->meta_rows()->snapshots( Meta_Keys::of_fields( $fields ) ) : array();
		}

		return $snapshots;
	}

	/** Saves `write()` the query for the custom fields of a record that has just been created without any. */
	public function assume_empty( int $id ): void {
		$this->empty_id = $id;
	}

	public function write( int $id, Plan $plan, array $others ): void {
		// Read now, even for a new record: another plugin may have just added a default.
		$keys           = $id === $this->empty_id ? array() : array_values( Meta_Keys::of_fields( array_keys( $plan->values ) ) );
		$stored         = Meta_Rows::of_record( $this->kind, $id, $keys );
		$this->empty_id = 0;

		foreach ( $this->values_to_write( $id, $plan ) as $key => $values ) {
			Meta_Writer::set( $this->kind, $id, $key, $values, $stored );
		}
	}

	/**
	 * The custom fields that a plan changes, from the row's own cells: core sanitises what it is given, and a sanitiser
	 * need not leave its own output alone.
	 *
	 * @return iterable<string, list<mixed>> The value of each database row, by key.
	 * @throws Refusal When the user may not write a key.
	 */
	public function values_to_write( int $id, Plan $plan ): iterable {
		foreach ( Meta_Keys::among( $plan->values ) as $key => $value ) {
			if ( ! $this->resolver->may_write( $key, $plan->type, $id ) ) {
				throw Refusal::forbidden( sprintf( Meta_Resolver::forbidden_message(), $key ) );
			}
			$cell = $plan->cells[ Meta_Keys::PREFIX . $key ] ?? $value;

			yield $key => array_map( array( Meta_Resolver::class, 'filtered' ), Meta_Cell::read( $cell ) );
		}
	}

	public function restore( int $id, array $snapshot ): void {
		Meta_Writer::restore( $this->kind, $id, array_filter( $snapshot, 'is_string' ) );
	}

	/** Custom fields are deleted with their record. */
	public function delete( array $ids ): void {}

	public function flush( array $ids ): void {}
}
