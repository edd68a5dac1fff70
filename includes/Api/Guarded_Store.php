<?php

declare( strict_types = 1 );

namespace Rowferry\Api;

/**
 * A store whose fields take further rights. Otherwise whoever may edit a record may write them.
 *
 * @since 0.2.0
 */
interface Guarded_Store extends Store {

	/**
	 * Refuses with `Plan::fail()` what the current user may not do. By now each plan holds only real changes.
	 *
	 * @param list<Plan> $plans Those of a batch that change one of the store's fields.
	 */
	public function authorise( array $plans ): void;

	/**
	 * Whether the current user may undo a row that wrote to the store.
	 *
	 * @param list<string>          $fields Those that an update changed; none for a created record.
	 * @param array<string, string> $others What `Linking_Store::snapshot_others()` gave for the row.
	 */
	public function may_restore( Record $record, array $fields, array $others ): bool;
}
