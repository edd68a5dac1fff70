<?php

declare( strict_types = 1 );

namespace Rowferry\Tests\Stores;

use Rowferry\Api\Guarded_Store;
use Rowferry\Api\Linking_Store;
use Rowferry\Api\Plan;
use Rowferry\Api\Record;
use Rowferry\Api\Store;

/**
 * Another store, with a test's callback before any method. A callback that returns something answers in the store's place.
 */
final class Probe_Store implements Linking_Store, Guarded_Store {

	private $store;

	private $hooks;

	public function __construct( Store $store, array $hooks ) {
		$this->store = $store;
		$this->hooks = $hooks;
	}

	public function name(): string {
		return $this->hook( 'name' ) ?? $this->store->name();
	}

	public function fields(): array {
		return $this->hook( 'fields' ) ?? $this->store->fields();
	}

	public function tables(): array {
		return $this->hook( 'tables' ) ?? $this->store->tables();
	}

	public function read( array $records, ?array $fields ): array {
		return $this->hook( 'read', $records ) ?? $this->store->read( $records, $fields );
	}

	public function check( array $plans ): void {
		$this->store->check( $plans );
		$this->hook( 'check', $plans );
	}

	public function authorise( array $plans ): void {
		$this->hook( 'authorise', $plans );
	}

	public function may_restore( Record $record, array $fields, array $others ): bool {
		return $this->hook( 'may_restore', $fields ) ?? true;
	}

	public function snapshot( array $records, array $fields ): array {
		return $this->hook( 'snapshot', $records ) ?? $this->store->snapshot( $records, $fields );
	}

	public function snapshot_others( Plan $plan ): array {
		return $this->hook( 'snapshot_others', array( $plan ) ) ?? array();
	}

	public function write( int $id, Plan $plan, array $others ): void {
		$this->store->write( $id, $plan, $others );
		$this->hook( 'write', array( $plan ), $others );
	}

	public function restore( int $id, array $snapshot ): void {
		$this->hook( 'restore' ) ?? $this->store->restore( $id, $snapshot );
	}

	public function restore_others( int $id, array $others ): void {
		$this->hook( 'restore_others', $others );
	}

	public function delete( array $ids ): void {
		$this->hook( 'delete' ) ?? $this->store->delete( $ids );
	}

	public function flush( array $ids ): void {
		$this->hook( 'flush', $ids );
	}

	private function hook( $method, ...$args ) {
		return isset( $this->hooks[ $method ] ) ? $this->hooks[ $method ]( ...$args ) : null;
	}
}
