<?php

declare( strict_types = 1 );

namespace Rowferry\Undo;

use Rowferry\Api\Entry;
use Rowferry\Api\Meta_Keys;
use Rowferry\Api\Problem;
use Rowferry\Api\Record;
use Rowferry\Records\Other_Plugins\Change_Check;
use Rowferry\Targets\Meta\Meta_Entry_Record;
use Rowferry\Targets\Posts\Post_Record;

/**
 * Refuses an undo that would make another plugin's data inconsistent.
 *
 * An import may have written a field that is refused today, such as a product's price, before its plugin was active.
 * While nothing has happened to the record since, taking that back is exact. Once the plugin has saved the record, it
 * has worked out other data from the new value, so the old value must not be restored without it.
 *
 * @internal
 */
final class Plugin_Objection {

	private string $target;

	private int $started;

	/** @param int $started When the job started, as a Unix time. */
	public function __construct( string $target, int $started ) {
		$this->target  = $target;
		$this->started = $started;
	}

	/**
	 * A refusal that the user cannot override, or null.
	 *
	 * @param bool $edited Whether the record differs from its fingerprint.
	 */
	public function to( Entry $entry, Record $record, bool $edited ): ?Problem {
		$reason = null;
		if ( ! $record instanceof Meta_Entry_Record ) {
			$reason = $edited ? ( new Change_Check( $this->target ) )->reason_against( $record, $entry->fields ) : null;
		} elseif ( null !== $record->owner && ( $edited || $this->was_saved_since( $record->owner ) ) ) {
			$field  = Meta_Keys::PREFIX . $record->row['meta_key'];
			$reason = Change_Check::for_entries( $record->type() )->reason_against( $record->owner, array( $field ) );
		}
		if ( null === $reason ) {
			return null;
		}

		/* translators: %s: Why a field cannot be written. */
		$message = __( 'It has been saved since the import, and can only be changed back by hand. An import would say: %s', 'rowferry' );

		return Problem::warning( Undo_Decision::FORBIDDEN, '', sprintf( $message, $reason ) );
	}

	/**
	 * The fingerprint of a single custom field says nothing about its post.
	 */
	private function was_saved_since( Record $owner ): bool {
		return $owner instanceof Post_Record && $owner->columns['post_modified_gmt'] >= gmdate( 'Y-m-d H:i:s', $this->started );
	}
}
