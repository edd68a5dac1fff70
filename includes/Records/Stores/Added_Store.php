<?php

declare( strict_types = 1 );

namespace Rowferry\Records\Stores;

use Rowferry\Api\Entry;
use Rowferry\Api\Field;
use Rowferry\Api\Guarded_Store;
use Rowferry\Api\Linking_Store;
use Rowferry\Api\Plan;
use Rowferry\Api\Record;
use Rowferry\Api\Refusal;
use Rowferry\Api\Settings;
use Rowferry\Api\Store;
use Throwable;

/**
 * Runs another plugin's store for the rows that concern it, with its own part of each intent.
 *
 * @internal
 */
final class Added_Store {

	public Store $store;

	/** @var list<Field> */
	public array $fields;

	/** Whether the import has a column for one of its fields. */
	public bool $is_mapped;

	private string $name;

	/** @var array<string, Field> */
	private array $by_name;

	/** @var array<int, int> The IDs of the records that were written or taken back since the last flush. */
	private array $unflushed = array();

	public function __construct( Store $store, ?Settings $settings ) {
		$this->store     = $store;
		$this->name      = $store->name();
		$this->by_name   = array_column( $store->fields(), null, 'name' );
		$this->fields    = $store->fields();
		$this->is_mapped = array() !== $this->own( $settings->fields ?? array() );
	}

	/**
	 * A read of all fields is for fingerprints, and so takes snapshots too.
	 *
	 * @param array<int, Record_With_Stores> $records By ID.
	 * @param list<string>|null              $fields  Null for all.
	 * @return array<int, array<string, string>> Cells by ID and field, except for the records on which the store fails.
	 */
	public function read( array $records, ?array $fields ): array {
		$wanted = $this->own( null === $fields ? $this->by_name : array_flip( $fields ) );
		if ( array() === $wanted ) {
			return array();
		}

		$found = array();
		$read  = function ( array $records ) use ( $fields, $wanted, &$found ): void {
			$cells     = self::by_id( $this->store->read( $records, null === $fields ? null : $wanted ), $records );
			$snapshots = null === $fields ? self::by_id( $this->store->snapshot( $records, $wanted ), $records ) : array();
			$blanks    = array_fill_keys( $wanted, '' );
			foreach ( $records as $id => $record ) {
				$found[ $id ] = self::texts( $cells[ $id ] ?? array(), $wanted ) + $blanks;
				if ( null === $fields ) {
					$snapshot                         = self::texts( $snapshots[ $id ] ?? array(), $wanted );
					$record->snapshots[ $this->name ] = $snapshot;
					// The mark tells a stored blank from no value.
					$record->raw_values += substr_replace( $snapshot, '=', 0, 0 ) + $blanks;
				}
			}
		};
		foreach ( Store_Errors::of( $this->name, $read, $records ) as $id => $error ) {
			$records[ $id ]->store_errors[ $this->name ] = $error;
		}

		return $found;
	}

	/** @param list<Plan> $plans The batch. */
	public function check( array $plans ): void {
		foreach ( $plans as $plan ) {
			if ( $plan->record instanceof Record_With_Stores && isset( $plan->record->store_errors[ $this->name ] ) ) {
				$plan->fail( Store_Errors::CODE, '', $plan->record->store_errors[ $this->name ] );
			}
			foreach ( array_intersect_key( $this->by_name, $plan->values ) as $field ) {
				if ( ! $field->is_for( $plan->type ) ) {
					/* translators: 1: A post type or taxonomy, 2: A field's label. */
					$message = __( 'Records of the type “%1$s” do not have “%2$s”. Leave the cell blank.', 'rowferry' );
					$plan->fail( 'not_for_type', $field->name, $message, $plan->type, $field->label );
				}
			}
		}
		Store_Errors::fail_plans( $this->name, array( $this->store, 'check' ), $this->concerned( $plans ) );
	}

	/** @param list<Plan> $plans Those that write. */
	public function authorise( array $plans ): void {
		if ( $this->store instanceof Guarded_Store ) {
			Store_Errors::fail_plans( $this->name, array( $this->store, 'authorise' ), $this->concerned( $plans ) );
		}
	}

	/** @return array<string, string> The store's share of a plan's intent. */
	public function intent( Plan $plan ): array {
		$fields = $this->own( $plan->values );
		$intent = null === $plan->record ? Store_Intent::of_create( $this->name, array() !== $fields ) : array();
		if ( array() === $fields ) {
			return $intent;
		}

		try {
			if ( null !== $plan->record ) {
				$id       = (int) $plan->record->id();
				$records  = array( $id => $plan->record );
				$answer   = Store_Errors::run( fn(): array => $this->store->snapshot( $records, $fields ) );
				$snapshot = self::by_id( $answer, $records )[ $id ] ?? array();
				$intent   = Store_Intent::of_update( $this->name, self::texts( $snapshot, $fields ), $fields );
			}
			if ( $this->store instanceof Linking_Store ) {
				$others  = $this->store->snapshot_others( $plan );
				$intent += Store_Intent::of_others( $this->name, self::texts( $others, array_keys( $others ) ) );
			}
		} catch ( Throwable $error ) {
			$plan->fail( Store_Errors::CODE, '', Store_Errors::message( $this->name, $error ) );
		}

		return $intent;
	}

	/** @param array<string, string> $intent The plan's. */
	public function write( int $id, Plan $plan, array $intent ): void {
		if ( array() !== $this->own( $plan->values ) ) {
			$this->unflushed[ $id ] = $id;
			Store_Errors::run( fn() => $this->store->write( $id, $plan, Store_Intent::others( $this->name, $intent ) ) );
		}
	}

	/**
	 * @param list<string>          $fields All that an update has changed.
	 * @param array<string, string> $intent Its entry's.
	 */
	public function may_restore( Record $record, array $fields, array $intent ): bool {
		if ( ! $this->store instanceof Guarded_Store || ! $this->is_written( $intent ) ) {
			return true;
		}
		try {
			return $this->store->may_restore( $record, $this->own( array_flip( $fields ) ), Store_Intent::others( $this->name, $intent ) );
		} catch ( Throwable $error ) {
			return false;
		}
	}

	/** @param array<string, string> $intent Of an update. */
	public function restore( int $id, array $intent ): void {
		$snapshot = Store_Intent::snapshot( $this->name, $intent );
		if ( array() !== $snapshot ) {
			$this->unflushed[ $id ] = $id;
			Store_Errors::run( fn() => $this->store->restore( $id, $snapshot ) );
		}
	}

	/** @param array<string, string> $intent Of any entry. */
	public function restore_others( int $id, array $intent ): void {
		$others = Store_Intent::others( $this->name, $intent );
		if ( $this->store instanceof Linking_Store && array() !== $others ) {
			$this->unflushed[ $id ] = $id;
			Store_Errors::run( fn() => $this->store->restore_others( $id, $others ) );
		}
	}

	/** @param list<int> $ids Records that an import has created. */
	public function delete( array $ids ): void {
		$this->unflushed += array_combine( $ids, $ids );
		Store_Errors::run( fn() => $this->store->delete( $ids ) );
	}

	/** @param array<Entry> $entries Of a batch that was cut off. */
	public function repair( array $entries ): void {
		foreach ( $entries as $entry ) {
			if ( $this->is_written( $entry->intent ) ) {
				$this->unflushed[ (int) $entry->record_id ] = (int) $entry->record_id;
			}
		}
	}

	/** @return array<int, string> The errors by record ID. */
	public function flush(): array {
		$ids             = array_filter( $this->unflushed );
		$this->unflushed = array();

		return Store_Errors::of( $this->name, fn( array $ids ) => $this->store->flush( array_values( $ids ) ), $ids );
	}

	/** @param array<string, string> $intent Of any entry. */
	private function is_written( array $intent ): bool {
		return in_array( $this->name, Store_Intent::written_stores( $intent ), true );
	}

	/**
	 * @param list<Plan> $plans The batch.
	 * @return array<int, Plan> Those that have a value for the store.
	 */
	private function concerned( array $plans ): array {
		return array_filter( $plans, fn( Plan $plan ): bool => array() !== $this->own( $plan->values ) );
	}

	/**
	 * @param array<string, mixed> $by_field Anything.
	 * @return list<string> The store's fields among its keys.
	 */
	private function own( array $by_field ): array {
		return array_keys( array_intersect_key( $this->by_name, $by_field ) );
	}

	/**
	 * @param array<int, array<string, string>> $answer  Of `read()` or `snapshot()`.
	 * @param array<int, Record>                $records Those that were asked for.
	 * @return array<int, array<string, string>> The same answer.
	 * @throws Refusal When it has other keys, as a list does, which would give one record the values of another.
	 */
	private static function by_id( array $answer, array $records ): array {
		if ( array() !== array_diff_key( $answer, $records ) ) {
			throw Refusal::invalid( __( 'read() and snapshot() must return an array by ID, for the given records only.', 'rowferry' ) );
		}

		return $answer;
	}

	/**
	 * Keeps the wanted part of a store's answer. A number becomes text, and null counts as left out.
	 *
	 * @param array<string, mixed> $answer By field or key.
	 * @param list<string>         $wanted Those to keep.
	 * @return array<string, string>
	 * @throws Refusal For any other value. A boolean is refused too, since false may mean either "no" or "nothing".
	 */
	private static function texts( array $answer, array $wanted ): array {
		$given = array_filter( array_intersect_key( $answer, array_flip( $wanted ) ), static fn( $value ): bool => null !== $value );
		$texts = array_filter( $given, static fn( $value ): bool => is_string( $value ) || is_numeric( $value ) );
		if ( count( $texts ) < count( $given ) ) {
			throw Refusal::invalid( __( 'A value must be text, not a boolean or an array. Use “1” for yes and “0” for no.', 'rowferry' ) );
		}

		return array_map( 'strval', $texts );
	}
}
