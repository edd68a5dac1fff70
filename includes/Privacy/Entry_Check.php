<?php

declare( strict_types = 1 );

namespace Rowferry\Privacy;

use Rowferry\Api\Entry;
use Rowferry\Api\Meta_Keys;
use Rowferry\Api\Plan;
use Rowferry\Api\Refusal;
use Rowferry\Database\Sql;
use Rowferry\Jobs\Job;
use Rowferry\Personal_Data\Person;
use Rowferry\Personal_Data\Row_Check;
use Rowferry\Records\Secret;
use Rowferry\Runtime\Failure;
use Rowferry\Targets\Targets;

/**
 * Decides how closely each journal entry of one job concerns a person, from its record and its earlier values.
 *
 * @internal
 */
final class Entry_Check {

	/** Person::USER or Person::COMMENT where each entry belongs to such a record; otherwise empty. */
	public string $kind;

	private Person $person;

	private Job $job;

	private Row_Check $rows;

	/** @var array<true> The page's users or comments that still exist, by ID. */
	private array $existing = array();

	/**
	 * The cells that the page's rows of a custom table, or of another plugin's target, have now. By record ID.
	 *
	 * @var array<array<string, string>>
	 */
	private array $current_cells = array();

	public function __construct( Person $person, Job $job ) {
		$this->person = $person;
		$this->job    = $job;
		$this->rows   = new Row_Check( $person, $job->details->group( 'settings' ), true );
		$this->kind   = $this->rows->kind;
	}

	/**
	 * Reads what the site has now for a page of entries.
	 *
	 * @param list<Entry> $entries The page.
	 */
	public function prepare( array $entries, Targets $targets ): void {
		if ( '' !== $this->kind ) {
			$is_user        = Person::USER === $this->kind;
			$table          = $is_user ? Sql::db()->users : Sql::db()->comments;
			$id             = $is_user ? 'ID' : 'comment_ID';
			$owners         = array_map( array( $this, 'owner' ), $entries );
			$this->existing = array_fill_keys( Sql::column( "SELECT {$id} FROM {$table} WHERE {$id} IN (%d)", $owners ), true );
		} elseif ( ! in_array( $this->rows->target, array( 'posts', 'terms', 'meta' ), true ) ) {
			$updates = array_filter( $entries, static fn( Entry $entry ): bool => Plan::UPDATE === $entry->as_begun()->outcome );

			$this->current_cells = $this->read( array_column( $updates, 'record_id' ), $targets );
		}
	}

	/** @return int A constant of Row_Check. */
	public function level( Entry $entry ): int {
		$earlier = $this->earlier( $entry );
		$current = $this->current_cells[ $entry->record_id ] ?? array();
		$level   = '' === $this->kind ? $this->rows->level( $earlier + $current ) : $this->by_owner( $entry, $earlier );
		if ( Row_Check::MENTION < $level ) {
			return $level;
		}
		if ( $this->person->has( Person::ROW, "{$this->job->id}:{$entry->row}" ) ) {
			return Row_Check::SHARED;
		}

		return '' === $this->address_in( $entry ) ? Row_Check::OTHER : Row_Check::MENTION;
	}

	/**
	 * The first of the person's addresses anywhere in an entry, or an empty string.
	 */
	public function address_in( Entry $entry ): string {
		$texts = array( $this->restorable( $entry ), $entry->label, ...array_column( $entry->problems, 'message' ) );

		return $this->person->address_in( implode( "\n", $texts ) );
	}

	/**
	 * Everything that an undo of the entry would read, as one text.
	 */
	public function restorable( Entry $entry ): string {
		$texts = array( $entry->record_id, ...array_keys( $entry->intent ), ...array_values( $entry->intent ) );
		try {
			$texts[] = Secret::open( $entry->intent['column:post_password'] ?? '' );
		} catch ( Failure $salts_changed ) {
			$texts[] = '';
		}

		return implode( "\n", $texts );
	}

	/**
	 * Whether an entry's user or comment has been deleted. It may have been the person's, and no undo needs the entry.
	 */
	public function is_orphan( Entry $entry ): bool {
		return '' !== $this->kind && '' !== $this->owner( $entry ) && ! isset( $this->existing[ $this->owner( $entry ) ] );
	}

	/**
	 * The ID of the user or comment that an entry belongs to, or an empty string.
	 */
	public function owner( Entry $entry ): string {
		return 'meta' === $this->rows->target ? $entry->intent['owner'] ?? '' : $entry->record_id;
	}

	/**
	 * The address that an entry's record had before the import, if the import changed it.
	 */
	public function earlier_address( Entry $entry ): string {
		return $this->rows->address( $this->earlier( $entry ) );
	}

	/**
	 * The values that an update has replaced.
	 *
	 * @return array<string, string> By field.
	 */
	public function earlier( Entry $entry ): array {
		if ( Plan::UPDATE !== $entry->as_begun()->outcome ) {
			return array();
		}
		if ( 'meta' === $this->rows->target ) {
			$has_value = isset( $entry->intent['key'], $entry->intent['value'] );

			return $has_value ? array( Meta_Keys::PREFIX . $entry->intent['key'] => $entry->intent['value'] ) : array();
		}

		$values = array();
		foreach ( $entry->intent as $name => $value ) {
			// What a store has noted of other records is not this record's data.
			if ( 1 === preg_match( '/^store:[^:]+:other:/', (string) $name ) ) {
				continue;
			}
			$field = (string) preg_replace( '/^(?:store:[^:]+:)?(?:column|was|null):/', '', (string) $name );
			if ( null !== Meta_Keys::of_field( $field ) ) {
				// A custom field's rows are stored as `ID=value&ID=value`.
				$lines = (string) preg_replace( '/(?:^|&)\d+=?/', "\n", $value );
				$value = rawurldecode( ltrim( $lines ) );
			}
			$values[ $field ] = $value;
		}
		if ( 'table' === $this->rows->target && ! isset( $entry->intent['was:id'] ) ) {
			unset( $values['id'] );
		}

		return $values;
	}

	/**
	 * The level of an entry for a user, a comment, or a custom field of either.
	 *
	 * @param array<string, string> $earlier Its earlier values.
	 */
	private function by_owner( Entry $entry, array $earlier ): int {
		$owner     = $this->owner( $entry );
		$address   = $this->rows->address( $earlier );
		$author_id = 'comments' === $this->rows->target ? $earlier['user_id'] ?? '' : '';
		// A user who was being created has a login in the entry, and no ID yet.
		$login     = 'users' === $this->rows->target && '' === $owner ? $entry->intent['login'] ?? '' : '';
		$is_own    = $this->person->has( $this->kind, $owner )
			|| $this->person->has( Person::USER, $author_id )
			|| $this->person->has_name( 'user_login', strtolower( $login ) );
		$is_former = $this->person->has( Person::FORMER, "{$this->kind}:{$owner}" );

		if ( $this->person->has_address( $address ) ) {
			return $is_own || $is_former ? Row_Check::OWN : Row_Check::SHARED;
		}
		if ( $is_own ) {
			// With another address, the import may have overwritten someone else.
			return '' === $address ? Row_Check::OWN : Row_Check::SHARED;
		}

		return $is_former ? Row_Check::SHARED : Row_Check::OTHER;
	}

	/**
	 * @param list<string> $ids
	 * @return array<array<string, string>> Their cells by ID. None when the table or the plugin is gone.
	 * @throws Refusal When the database fails.
	 */
	private function read( array $ids, Targets $targets ): array {
		$target = $targets->all()[ $this->rows->target ] ?? null;
		if ( null === $target || array() === $ids ) {
			return array();
		}

		$cells = array();
		try {
			$fields = $target->fields( $this->job->details->group( 'settings' )->text( 'type' ) )->all();
			foreach ( $target->reader()->read( $ids, null ) as $id => $record ) {
				foreach ( $fields as $field ) {
					// An address is short, and a page of long values might not fit in memory twice.
					$cells[ $id ][ $field->name ] = (string) substr( $record->value( $field->name ), 0, 300 );
				}
			}
		} catch ( Failure $refusal ) {
			if ( 'database' === $refusal->reason ) {
				throw $refusal;
			}
		}

		return $cells;
	}
}
