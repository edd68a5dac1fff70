<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Posts;

use Rowferry\Api\Bulk_Writer;
use Rowferry\Api\Entry;
use Rowferry\Api\Plan;
use Rowferry\Api\Record;
use Rowferry\Records\Other_Plugins\Plugin_Rules;
use Rowferry\Records\Stores\Stores;
use Rowferry\Records\Undo_Checks\Side_Notes;
use Throwable;

/**
 * Writes posts in fast mode. The new posts that suit fast mode are written together, and every other row the
 * ordinary way.
 *
 * @internal
 */
final class Fast_Writer extends Post_Writer implements Bulk_Writer {

	private Fast_Mode $fast;

	/** @var list<string> The IDs from the latest `write_many()`. */
	private array $last = array();

	/** @var array<int, true> The rows whose intents have `Fast_Mode::MARK`. */
	private array $marked = array();

	public function __construct( Stores $stores, Side_Notes $notes, Post_Author_Writer $authors ) {
		parent::__construct( $stores, $notes, $authors );
		$insert     = new Fast_Insert( $this->slugs, new Fast_Terms( $this->terms, $this->counts ), $authors, $stores );
		$this->fast = new Fast_Mode( $insert, new Fast_Delete( $this->counts, $stores ) );
	}

	public function end(): void {
		if ( $this->fast->clear() ) {
			$this->hooks->touch();
		}
		parent::end();
		$this->fast->announce();
	}

	public function intent( Plan $plan ): array {
		$intent = parent::intent( $plan );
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

	/**
	 * No post gets its fingerprint yet while a plugin listens to the action or has a store, since it may add to the posts.
	 * Otherwise all but one do: that post's open entry makes the next request repair the counts and caches if this one is
	 * killed before `end()`.
	 */
	public function fingerprints(): array {
		if ( has_action( Fast_Mode::INSERTED ) || array() !== $this->stores->added ) {
			return array();
		}
		$posts = ( new Post_Reader( $this->stores ) )->read( array_slice( $this->last, 1 ), null );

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

	public function repair( array $entries ): void {
		parent::repair( $entries );
		$this->fast->repair( array_filter( $entries, array( $this, 'undoes_together' ) ) );
	}
}
