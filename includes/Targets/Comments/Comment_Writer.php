<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Comments;

use Rowferry\Api\Entry;
use Rowferry\Api\Plan;
use Rowferry\Api\Record;
use Rowferry\Database\Sql;
use Rowferry\Records\References\User_Lookup;
use Rowferry\Records\Stores\Store_Writer;
use Rowferry\Records\Stores\Stores;
use Rowferry\Records\Undo_Checks\Earlier_Links;
use Rowferry\Records\Undo_Checks\Recovery_Check;
use Rowferry\Records\Undo_Checks\Undo_Check;

/**
 * Writes comments, and takes them back.
 *
 * Inserts without `wp_new_comment()`, whose flood check, moderation and mail are meant for a visitor's form.
 *
 * The intent of an update holds the raw earlier value of each changed field. That of a create holds `since`, the
 * highest comment ID before the batch, a `digest` of the comment, and how many `twins` come before it in the batch.
 *
 * @internal
 */
final class Comment_Writer extends Store_Writer {

	private User_Lookup $users;

	private ?int $since = null;

	private bool $was_deferring = false;

	/** @var array<int> How many rows of the batch have had each digest. */
	private array $twins = array();

	/** @var array<int, int> The comment that each row of this request has made. */
	private array $made = array();

	public function __construct( Stores $stores ) {
		parent::__construct( $stores );
		$this->users = new User_Lookup();
	}

	protected function own_tables(): array {
		$wpdb = Sql::db();

		return array( $wpdb->comments, $wpdb->commentmeta, $wpdb->posts );
	}

	public function begin(): void {
		$this->was_deferring = wp_defer_comment_counting();
		wp_defer_comment_counting( true );
	}

	public function end(): void {
		wp_defer_comment_counting( $this->was_deferring );
		parent::end();
	}

	public function intent( Plan $plan ): array {
		if ( ! $plan->record instanceof Comment_Record ) {
			$digest                 = Comment_Save::digest( $plan->values );
			$this->since          ??= Sql::number( 'SELECT MAX(comment_ID) FROM ' . Sql::db()->comments );
			$this->twins[ $digest ] = ( $this->twins[ $digest ] ?? -1 ) + 1;

			return array(
				'since'  => (string) $this->since,
				'digest' => $digest,
				'twins'  => (string) $this->twins[ $digest ],
			) + parent::intent( $plan );
		}

		$changed = array_intersect_key( $plan->values, array_flip( Comment_Fields::COLUMNS ) );
		$earlier = array_intersect_key( $plan->record->columns, $changed );
		$parent  = (int) ( $earlier['comment_parent'] ?? 0 );
		$post    = (int) ( $earlier['comment_post_ID'] ?? 0 );
		$broken  = array(
			'comment_parent'  => $parent > 0 && null === get_comment( $parent ),
			'comment_post_ID' => $post > 0 && null === get_post( $post ),
			'user_id'         => (int) ( $earlier['user_id'] ?? 0 ) > 0 && '' === $plan->before( 'user_id' ),
		);

		return Earlier_Links::note_broken( $broken, $earlier + parent::intent( $plan ) );
	}

	public function write( Plan $plan, array $intent ): string {
		$columns = array_intersect_key( $plan->values, array_flip( Comment_Fields::COLUMNS ) );
		if ( isset( $columns['comment_approved'] ) ) {
			$columns['comment_approved'] = Comment_Fields::STORED_STATUS[ $columns['comment_approved'] ] ?? $columns['comment_approved'];
		}
		if ( isset( $columns['user_id'] ) ) {
			$columns['user_id'] = (string) ( $this->users->find( $columns['user_id'] )->ID ?? 0 );
		}

		if ( $plan->record instanceof Comment_Record ) {
			$id = (int) $plan->record->id();
			Comment_Save::update( $columns, $plan->record );
		} else {
			$id                       = Comment_Save::insert( $columns );
			$this->made[ $plan->row ] = $id;
		}

		$this->write_stores( $id, $plan, $intent );

		return (string) $id;
	}

	public function may_revert( Entry $entry, Record $record ): bool {
		return $record->is_editable()
			&& Comment_Posts::may_use( $entry->intent['comment_post_ID'] ?? '' )
			&& parent::may_revert( $entry, $record );
	}

	public function undo_check(): Undo_Check {
		return new Comment_Undo_Check();
	}

	public function recovery_check(): Recovery_Check {
		return new Comment_Recovery_Check( $this->stores );
	}

	/**
	 * Core's list of deferred counts dies with PHP, and a deleted comment no longer says which post it was on.
	 */
	public function repair( array $entries ): void {
		$wpdb  = Sql::db();
		$posts = Sql::column(
			"SELECT p.ID FROM {$wpdb->posts} p WHERE p.comment_count <> (
				SELECT COUNT(*) FROM {$wpdb->comments} c
				WHERE c.comment_post_ID = p.ID AND c.comment_approved = '1' AND c.comment_type <> 'note'
			)"
		);
		foreach ( $posts as $post ) {
			wp_update_comment_count( (int) $post );
		}
		parent::repair( $entries );
	}

	protected function created_id( Entry $entry ): int {
		return $this->made[ $entry->row ] ?? Comment_Save::find( $entry->intent );
	}

	protected function delete( int $id ): void {
		Comment_Save::delete( $id );
		// Core's hooks may not have run, if an earlier try was cut off.
		$this->stores->delete( array( $id ) );
	}

	protected function restore( int $id, Entry $entry, bool $edited ): void {
		clean_comment_cache( $id );
		$record = ( new Comment_Reader( $this->stores ) )->read( array( (string) $id ), array() )[ $id ] ?? null;
		if ( null === $record ) {
			return;
		}

		$columns = array_diff_assoc( array_intersect_key( $entry->intent, $record->columns ), $record->columns );
		if ( array() !== $columns ) {
			Comment_Save::update( $columns, $record );
		}
		$this->stores->restore( $id, $entry->intent );
		// As any save does. A shop works out a product's rating from its reviews' custom fields then.
		wp_update_comment_count( (int) $record->columns['comment_post_ID'] );
	}
}
