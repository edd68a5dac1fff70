<?php

declare( strict_types = 1 );

namespace Rowferry\Records\Stores;

use Rowferry\Api\Entry;
use Rowferry\Api\Field;
use Rowferry\Api\Fields;
use Rowferry\Api\Guarded_Store;
use Rowferry\Api\Meta_Keys;
use Rowferry\Api\Plan;
use Rowferry\Api\Resolver;
use Rowferry\Api\Settings;
use Rowferry\Api\Store;
use Rowferry\Records\Meta\Meta_Store;
use Rowferry\Records\Source_Ids;
use Rowferry\Records\Undo_Checks\Restore;

/**
 * The stores of one kind of record, with the steps that several parts of its target share.
 *
 * Rowferry's own stores see every plan and the whole intent, in which their keys are those of release 0.1.0. Each store of
 * another plugin follows them, inside an Added_Store.
 *
 * @internal
 */
final class Stores {

	public Meta_Keys $keys;

	public Meta_Store $meta;

	public Source_Ids $source_ids;

	/** @var list<Store> */
	public array $own;

	/** @var array<Checked_Store> Those of Rowferry's stores that only this kind has. */
	public array $checked;

	/** @var array<Added_Store> By name. */
	public array $added;

	/** @var list<Store|Added_Store> */
	public array $all;

	/** @var callable(list<Field>): list<Field> */
	private $list_fields;

	/**
	 * @param Settings|null                      $settings    Null for reading alone.
	 * @param callable(list<Field>): list<Field> $list_fields The target's fields, with the given ones in their place.
	 * @param list<string>                       $meta_keys   The custom fields that the target itself needs of every record.
	 */
	public function __construct(
		Meta_Keys $keys,
		?Settings $settings,
		callable $list_fields,
		array $meta_keys = array(),
		Checked_Store ...$checked
	) {
		$this->keys        = $keys;
		$this->list_fields = $list_fields;
		$this->meta        = new Meta_Store( $keys, $settings, $meta_keys );
		$this->source_ids  = new Source_Ids( $keys->kind );
		$this->checked     = $checked;
		$this->own         = array( $this->meta, ...$checked, $this->source_ids );
		$this->added       = Store_Registry::added( $keys->kind, $this->own, fn(): array => $this->own_fields(), $settings );
		$this->all         = array( ...$this->own, ...array_values( $this->added ) );
	}

	public function fields(): Fields {
		return new Fields( array_merge( $this->own_fields(), ...array_column( $this->added, 'fields' ) ), $this->keys );
	}

	/**
	 * Gives records what the stores hold for them.
	 *
	 * @param array<int, Record_With_Stores> $records By ID.
	 * @param list<string>|null              $fields  Null for all.
	 */
	public function read( array $records, ?array $fields ): void {
		if ( array() === $records ) {
			return;
		}
		foreach ( $this->all as $store ) {
			foreach ( $store->read( $records, $fields ) as $id => $cells ) {
				$records[ $id ]->cells += $cells;
			}
		}
	}

	/** @param list<Plan> $plans As for `Resolver::normalise()`. */
	public function check( array $plans ): void {
		foreach ( $this->all as $store ) {
			$store->check( $plans );
		}
	}

	/** @param list<Plan> $plans As for `Resolver::authorise()`. */
	public function authorise( array $plans ): void {
		foreach ( $this->all as $store ) {
			if ( $store instanceof Guarded_Store || $store instanceof Added_Store ) {
				$store->authorise( $plans );
			}
		}
	}

	/**
	 * @param array<Entry>              $entries  Updates.
	 * @param array<Record_With_Stores> $records  Theirs, by ID.
	 * @param array<Restore>            $restores By ID. Each is refused if an earlier value cannot come back.
	 */
	public function check_restores( array $entries, array $records, array $restores ): void {
		foreach ( $this->checked as $store ) {
			foreach ( $store->refuse_restores( $entries, $records ) as $id => $reason ) {
				$restores[ $id ]->refuse( $reason );
			}
		}
	}

	/** @param array<string, string> $intent Of an update whose record exists. */
	public function restore( int $id, array $intent ): void {
		foreach ( $this->all as $store ) {
			$store->restore( $id, $intent );
		}
	}

	/** @param list<int> $ids Records that are deleted without core's hooks. */
	public function delete( array $ids ): void {
		if ( array() === $ids ) {
			return;
		}
		foreach ( $this->all as $store ) {
			$store->delete( $ids );
		}
	}

	/** @return list<Field> */
	private function own_fields(): array {
		$lists = array_map( static fn( Store $store ): array => $store->fields(), $this->own );

		return ( $this->list_fields )( array_merge( ...$lists ) );
	}
}
