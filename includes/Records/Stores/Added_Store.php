<?php

declare( strict_types = 1 );

namespace Rowferry\Records\Stores;

use Rowferry\Api\Entry;
use Rowferry\Api\Field;
use Rowferry\Api\Guarded_Store;
use Rowferry\Api\Linking_Store;
use Rowferry\Api\Plan;
use Rowferry\Api\Record;
use Rowferry\Api\Store;
use Rowferry\Runtime\Text;
use Throwable;

/**
 * Runs another plugin's store: only for the rows that concern it, with its own part of each intent, and so that an
 * exception fails one row and not the batch.
 *
 * @internal
 */
final class Added_Store {

	/** The code of the problem when a store throws. */
	public const FAILED = 'store_failed';

	public Store $store;

	/** @var list<Field> */
	public array $fields;

	private string $name;

	/** @var array<string, Field> */
	private array $by_name;

	/** @var array<int, int> The IDs of the records that were written or taken back since the last flush. */
	private array $unflushed = array();

	public function __construct( Store $store ) {
		$this->store   = $store;
		$this->name    = $store->name();
		$this->by_name = array_column( $store->fields(), null, 'name' );
		$this->fields  = $store->fields();
	}

	/**
	 * @param array<string, mixed> $by_field Anything.
	 * @return list<string> The store's fields among its keys.
	 */
	public function own( array $by_field ): array {
		return array_keys( array_intersect_key( $this->by_name, $by_field ) );
	}

	/**
	 * A read of all fields is for fingerprints, and so takes snapshots too.
	 *
	 * @param array<int, Record_With_Stores> $records By ID.
	 * @param list<string>|null              $fields  Null for all.
	 */
	public function read( array $records, ?array $fields ): void {
		$wanted = $this->own( null === $fields ? $this->by_name : array_flip( $fields ) );
		if ( array() === $wanted ) {
			return;
		}

		$read = function ( array $records ) use ( $fields, $wanted ): void {
			$cells     = $this->store->read( $records, null === $fields ? null : $wanted );
			$snapshots = null === $fields ? $this->store->snapshot( $records, $wanted ) : array();
			$blanks    = array_fill_keys( $wanted, '' );
			foreach ( $records as $id => $record ) {
				$record->cells += self::texts( $cells[ $id ] ?? array(), $wanted ) + $blanks;
				if ( null === $fields ) {
					$snapshot                         = self::texts( $snapshots[ $id ] ?? array(), $wanted );
					$record->snapshots[ $this->name ] = $snapshot;
					// The mark tells a stored blank from no value.
					$record->raw_values += substr_replace( $snapshot, '=', 0, 0 ) + $blanks;
				}
			}
		};
		foreach ( $this->errors_of( $read, $records ) as $id => $error ) {
			$records[ $id ]->store_errors[ $this->name ] = $error;
		}
	}

	/** @param list<Plan> $plans The batch. */
	public function check( array $plans ): void {
		foreach ( $plans as $plan ) {
			if ( $plan->record instanceof Record_With_Stores && isset( $plan->record->store_errors[ $this->name ] ) ) {
				$plan->fail( self::FAILED, '', $plan->record->store_errors[ $this->name ] );
			}
			foreach ( array_intersect_key( $this->by_name, $plan->values ) as $field ) {
				if ( ! $field->is_for( $plan->type ) ) {
					/* translators: 1: A post type or taxonomy, 2: A field's label. */
					$message = __( 'Records of the type “%1$s” do not have “%2$s”. Leave the cell blank.', 'rowferry' );
					$plan->fail( 'not_for_type', $field->name, $message, $plan->type, $field->label );
				}
			}
		}
		$this->plan_with( array( $this->store, 'check' ), $plans );
	}

	/** @param list<Plan> $plans Those that write. */
	public function authorise( array $plans ): void {
		if ( $this->store instanceof Guarded_Store ) {
			$this->plan_with( array( $this->store, 'authorise' ), $plans );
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
				$snapshot = $this->store->snapshot( array( $id => $plan->record ), $fields )[ $id ] ?? array();
				$intent   = Store_Intent::of_update( $this->name, self::texts( $snapshot, $fields ), $fields );
			}
			if ( $this->store instanceof Linking_Store ) {
				$others  = $this->store->snapshot_others( $plan );
				$intent += Store_Intent::of_others( $this->name, self::texts( $others, array_keys( $others ) ) );
			}
		} catch ( Throwable $error ) {
			$plan->fail( self::FAILED, '', $this->message( $error ) );
		}

		return $intent;
	}

	/** @param array<string, string> $intent The plan's. */
	public function write( int $id, Plan $plan, array $intent ): void {
		if ( array() !== $this->own( $plan->values ) ) {
			$this->unflushed[ $id ] = $id;
			$this->store->write( $id, $plan, Store_Intent::others( $this->name, $intent ) );
		}
	}

	public function may_revert( Entry $entry, Record $record ): bool {
		if ( ! $this->store instanceof Guarded_Store || ! $this->is_written( $entry ) ) {
			return true;
		}
		$fields = array_keys( Store_Intent::snapshot( $this->name, $entry->intent ) );
		try {
			return $this->store->may_restore( $record, $fields, Store_Intent::others( $this->name, $entry->intent ) );
		} catch ( Throwable $error ) {
			return false;
		}
	}

	/** @param array<string, string> $intent Of an update. */
	public function restore( int $id, array $intent ): void {
		$snapshot = Store_Intent::snapshot( $this->name, $intent );
		if ( array() !== $snapshot ) {
			$this->unflushed[ $id ] = $id;
			$this->store->restore( $id, $snapshot );
		}
	}

	/** Takes back an entry's changes to other records, and removes what the store holds for a created record. */
	public function revert_beside( Entry $entry, int $id ): void {
		$others = Store_Intent::others( $this->name, $entry->intent );
		if ( $this->store instanceof Linking_Store && array() !== $others ) {
			$this->unflushed[ $id ] = $id;
			$this->store->restore_others( $id, $others );
		}
		if ( Plan::CREATE === $entry->outcome && $id > 0 ) {
			$this->delete( array( $id ) );
		}
	}

	/** @param list<int> $ids Records that an import has created. */
	public function delete( array $ids ): void {
		$this->unflushed += array_combine( $ids, $ids );
		$this->store->delete( $ids );
	}

	/** @param array<Entry> $entries Of a batch that was cut off. */
	public function repair( array $entries ): void {
		foreach ( array_filter( $entries, array( $this, 'is_written' ) ) as $entry ) {
			$this->unflushed[ (int) $entry->record_id ] = (int) $entry->record_id;
		}
	}

	/** @return array<int, string> The errors by record ID. */
	public function flush(): array {
		$ids             = array_filter( $this->unflushed );
		$this->unflushed = array();

		return $this->errors_of( fn( array $ids ) => $this->store->flush( array_values( $ids ) ), $ids );
	}

	private function is_written( Entry $entry ): bool {
		return in_array( $this->name, Store_Intent::written_stores( $entry->intent ), true );
	}

	/**
	 * Gives one of the store's methods the open plans that have a value for it.
	 *
	 * @param callable(list<Plan>): void $method `check()` or `authorise()`.
	 * @param list<Plan>                 $plans  The batch.
	 */
	private function plan_with( callable $method, array $plans ): void {
		$plans   = array_filter( $plans, fn( Plan $plan ): bool => $plan->is_open() && array() !== $this->own( $plan->values ) );
		$earlier = array_map( static fn( Plan $plan ): Plan => clone $plan, $plans );
		$attempt = static function ( array $plans ) use ( $method, $earlier ): void {
			$open = array_filter( $plans, static fn( Plan $plan ): bool => $plan->is_open() );
			// An attempt that threw may have left a plan half checked.
			foreach ( $open as $index => $plan ) {
				$plan->values   = $earlier[ $index ]->values;
				$plan->problems = $earlier[ $index ]->problems;
			}
			if ( array() !== $open ) {
				$method( array_values( $open ) );
			}
		};

		foreach ( $this->errors_of( $attempt, $plans ) as $index => $error ) {
			$plans[ $index ]->fail( self::FAILED, '', $error );
		}
	}

	/**
	 * Does some work on a set. If that throws, it does the work on each item alone, to find those at fault.
	 *
	 * @template Item
	 * @param callable(array<int, Item>): void $work  Safe to repeat.
	 * @param array<int, Item>                 $items The set.
	 * @return array<int, string> A message for each item at fault, under its key.
	 */
	private function errors_of( callable $work, array $items ): array {
		if ( array() === $items ) {
			return array();
		}
		try {
			$work( $items );

			return array();
		} catch ( Throwable $error ) {
			if ( 1 === count( $items ) ) {
				return array( array_key_first( $items ) => $this->message( $error ) );
			}
		}

		$errors = array();
		foreach ( $items as $key => $item ) {
			$errors += $this->errors_of( $work, array( $key => $item ) );
		}

		return $errors;
	}

	private function message( Throwable $error ): string {
		/* translators: 1: The name of a store, 2: An error message. */
		$message = __( 'The plugin with the store “%1$s” failed: %2$s', 'rowferry' );

		return sprintf( $message, $this->name, Text::brief( $error->getMessage(), 300 ) );
	}

	/**
	 * Keeps the wanted part of a store's answer. A number becomes text, null counts as left out, and an array throws.
	 *
	 * @param array<string, string|null> $answer By field or key.
	 * @param list<string>               $wanted Those to keep.
	 * @return array<string, string>
	 */
	private static function texts( array $answer, array $wanted ): array {
		$given = array_filter( array_intersect_key( $answer, array_flip( $wanted ) ), static fn( $value ): bool => null !== $value );

		return array_map( static fn( string $text ): string => $text, $given );
	}
}
