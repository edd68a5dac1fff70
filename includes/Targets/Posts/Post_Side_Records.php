<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Posts;

use Rowferry\Api\Entry;
use Rowferry\Media\Side_Images;
use Rowferry\Records\Authors\Author_Accounts;
use Rowferry\Records\Intent;
use Rowferry\Records\Job_Records;
use Rowferry\Records\Terms\Post_Terms_Writer;
use Rowferry\Records\Terms\Side_Term_Finder;
use Rowferry\Records\Terms\Side_Terms;
use Rowferry\Records\Terms\Term_Undo_Check;
use Rowferry\Records\Undo_Checks\Side_Notes;
use Rowferry\Records\Undo_Checks\Side_Record;
use Rowferry\Records\Undo_Checks\Side_Records;

/**
 * The terms, images and authors that are created for posts. Each belongs to the row for which it was created, even if later
 * rows use it too.
 *
 * @internal
 */
final class Post_Side_Records implements Side_Records {

	private Side_Notes $notes;

	private Post_Terms_Writer $term_writer;

	private Side_Terms $terms;

	private Side_Images $images;

	private Post_Author_Writer $authors;

	private bool $is_postponed = false;

	public function __construct( Side_Notes $notes, Post_Terms_Writer $term_writer, Post_Author_Writer $authors ) {
		$this->notes       = $notes;
		$this->term_writer = $term_writer;
		$this->terms       = new Side_Terms( new Term_Undo_Check() );
		$this->images      = new Side_Images();
		$this->authors     = $authors;
	}

	public function notes(): Side_Notes {
		return $this->notes;
	}

	public function postpone(): void {
		$this->is_postponed = true;
	}

	public function may_exist( Entry $entry ): bool {
		// The keys of an upload and of the notes on terms and authors start with `new:#`.
		return array() !== Intent::part( $entry->intent, 'new:#' ) || array() !== Side_Term_Finder::paths( $entry );
	}

	public function assess( array $entries, ?Job_Records $job_records, bool $insist ): array {
		$images = $this->images->assess( $entries, $job_records );
		$terms  = $this->terms->assess( $entries, $job_records, $insist );
		$users  = $this->authors->accounts->assess( $entries, $job_records );
		$by_row = array();
		foreach ( array_merge( $images, $terms, $users ) as $record ) {
			$by_row[ $record->row ][] = $record;
		}

		return $by_row;
	}

	public function notes_of_leftovers( Entry $entry ): array {
		$notes = array();
		foreach ( $this->of_entry( $entry ) as $record ) {
			if ( Side_Record::TERM === $record->kind ) {
				$notes += wp_array_slice_assoc( $entry->intent, array( Side_Term_Finder::NOTE . $record->id ) );
			} elseif ( Side_Record::USER === $record->kind ) {
				$notes += wp_array_slice_assoc( $entry->intent, array( Author_Accounts::MARK, Author_Accounts::NOTE . $record->id ) );
			} else {
				$notes += Side_Images::notes_of_leftover( $entry, $record->id );
			}
		}

		return $notes;
	}

	public function delete( Entry $entry, array $records ): array {
		$upload = Side_Images::upload( $entry->intent );

		$left = array();
		foreach ( $records as $record ) {
			if ( Side_Record::TERM === $record->kind ) {
				$is_gone = $this->term_writer->delete_leaf( $record->id );
			} elseif ( Side_Record::USER === $record->kind ) {
				$is_gone = $this->authors->delete( $record->id );
			} else {
				$is_gone = null === $upload || $upload->delete( $record->id );
			}
			if ( ! $is_gone ) {
				$left[] = $record;
			}
		}
		if ( null !== $upload ) {
			$upload->clean_up();
		}

		return $left;
	}

	/**
	 * Deletes what was created for a row that failed or was cut off, unless it has been edited or is in use.
	 */
	public function tidy( Entry $entry ): void {
		if ( ! $this->is_postponed && $this->may_exist( $entry ) ) {
			$can_go = static fn( Side_Record $record ): bool => $record->can_be_deleted( false );
			$this->delete( $entry, array_filter( $this->of_entry( $entry ), $can_go ) );
		}
	}

	/** @return list<Side_Record> */
	private function of_entry( Entry $entry ): array {
		return $this->assess( array( $entry ), null, false )[ $entry->row ] ?? array();
	}
}
