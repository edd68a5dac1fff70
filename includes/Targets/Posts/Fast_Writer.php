<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Posts;

use Rowferry\Api\Bulk_Writer;
use Rowferry\Api\Entry;
use Rowferry\Api\Plan;
use Rowferry\Api\Record;
use Rowferry\Records\Other_Plugins\Plugin_Rules;
use Rowferry\Records\Stores\Store_Writer;
use Rowferry\Records\Stores\Stores;
use Rowferry\Records\Undo_Checks\Recovery_Check;
use Rowferry\Records\Undo_Checks\Side_Record_Writer;
use Rowferry\Records\Undo_Checks\Side_Records;
use Rowferry\Records\Undo_Checks\Undo_Check;
use Throwable;

/**
 * Writes posts in fast mode. The new posts that suit fast mode are written together, and every other row goes to the
 * ordinary writer.
 *
 * @internal
 */
final class Fast_Writer implements Bulk_Writer, Side_Record_Writer, Store_Writer {

	private Post_Writer $ordinary;

	private Fast_Mode $fast;

	private Post_Naming $slugs;

	/** @var list<string> The IDs from the latest `write_many()`. */
	private array $last = array();

	/** @var array<int, true> The rows whose intents have `Fast_Mode::MARK`. */
	private array $marked = array();

	public function __construct( Post_Writer $ordinary, Fast_Mode $fast, Post_Naming $slugs ) {
		$this->ordinary = $ordinary;
		$this->fast     = $fast;
		$this->slugs    = $slugs;
	}

	public function stores(): Stores {
		return $this->ordinary->stores();
	}

	public function tables(): array {
		return $this->ordinary->tables();
	}

	public function begin(): void {
		$this->ordinary->begin();
	}

	public function end(): void {
		if ( $this->fast->clear() ) {
			$this->ordinary->touch();
		}
		$this->ordinary->end();
		$this->fast->announce();
	}

	public function intent( Plan $plan ): array {
		$intent = $this->ordinary->intent( $plan );
		if ( Fast_Insert::suits( $plan ) && null === Plugin_Rules::needing_hooks( $plan->type ) ) {
			$this->marked[ $plan->row ] = true;
			$intent[ Fast_Mode::MARK ]  = '1';
		}

		return $intent;
	}

	public function accepts( Plan $plan ): bool {
		return isset( $this->marked[ $plan->row ] ) && $this->slugs->is_simple( $plan );
	}

	public function write_many( array $plans, array $intents ): array {
		try {
			$ids        = $this->fast->write( $plans, $intents );
			$this->last = array_values( $ids );

			return $ids;
		} catch ( Throwable $error ) {
			$this->slugs->start_again();
			throw $error;
		}
	}

	public function write( Plan $plan, array $intent ): string {
		return $this->ordinary->write( $plan, $intent );
	}

	/**
	 * No post gets its fingerprint yet while a plugin listens to the action or has a store, since it may add to the posts.
	 * Otherwise all but one do: that post's open entry makes the next request repair the counts and caches if this one is
	 * killed before `end()`.
	 *
	 * @return array<string>
	 */
	public function fingerprints(): array {
		if ( has_action( Fast_Mode::INSERTED ) || $this->stores()->has_added() ) {
			return array();
		}
		$posts = ( new Post_Reader( $this->stores() ) )->read( array_slice( $this->last, 1 ), null );

		return array_map( static fn( Record $post ): string => $post->fingerprint( null ), $posts );
	}

	public function undoes_together( Entry $entry ): bool {
		return isset( $entry->intent[ Fast_Mode::MARK ] );
	}

	public function revert_many( array $entries, array $spared ): void {
		$entries = array_filter( $entries, array( $this, 'undoes_together' ) );
		$this->fast->revert( $entries );
		// Backwards, since a later row may have put a term below an earlier row's.
		foreach ( array_reverse( $entries ) as $entry ) {
			$this->tidy( $entry );
		}
	}

	public function revert( Entry $entry, bool $edited ): void {
		$this->ordinary->revert( $entry, $edited );
	}

	public function tidy( Entry $entry ): void {
		$this->ordinary->tidy( $entry );
	}

	public function may_revert( Entry $entry, Record $record ): bool {
		return $this->ordinary->may_revert( $entry, $record );
	}

	public function dependants( array $ids ): array {
		return $this->ordinary->dependants( $ids );
	}

	public function undo_check(): Undo_Check {
		return $this->ordinary->undo_check();
	}

	public function recovery_check(): Recovery_Check {
		return $this->ordinary->recovery_check();
	}

	public function side_records(): Side_Records {
		return $this->ordinary->side_records();
	}

	public function repair( array $entries ): void {
		$this->ordinary->repair( $entries );
		$this->fast->repair( array_filter( $entries, array( $this, 'undoes_together' ) ) );
	}
}
