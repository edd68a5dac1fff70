<?php

declare( strict_types = 1 );

namespace Rowferry\Records\Undo_Checks;

use Rowferry\Api\Entry;
use Rowferry\Database\Sql;
use Rowferry\Records\References\Ancestry;
use Rowferry\Runtime\Text;

/**
 * The checks that targets share before an undo gives records their earlier values back.
 *
 * @internal
 */
final class Restore_Checks {

	/** @var array<Restore> The results, by record ID. */
	public array $restores;

	/** @var array<Entry> */
	private array $entries;

	/** @var array<array<string, string>> */
	private array $columns;

	private string $prefix;

	/**
	 * @param array<Entry>                 $entries Updates.
	 * @param array<array<string, string>> $columns The records' present columns, by record ID.
	 * @param string                       $prefix  What the intents put before a column's name.
	 */
	public function __construct( array $entries, array $columns, string $prefix = '' ) {
		$this->entries  = $entries;
		$this->columns  = $columns;
		$this->prefix   = $prefix;
		$this->restores = array_map( static fn(): Restore => new Restore(), array_column( $entries, null, 'record_id' ) );
	}

	/**
	 * The earlier values of a column, where they differ from the present ones.
	 *
	 * @return array<string> By record ID.
	 */
	public function earlier( string $column ): array {
		$values = array();
		foreach ( $this->entries as $entry ) {
			$earlier = $entry->intent[ $this->prefix . $column ] ?? null;
			if ( null !== $earlier && $earlier !== $this->columns[ $entry->record_id ][ $column ] ) {
				$values[ $entry->record_id ] = $earlier;
			}
		}

		return $values;
	}

	/**
	 * Notes the parents that records would get back, so that the undo can look for loops, and refuses those that are gone.
	 */
	public function check_parents( string $column, Ancestry $tree, string $table, string $id_column ): void {
		$parents = $this->earlier( $column );
		$tree->load( $parents );
		foreach ( $parents as $id => $parent_id ) {
			$this->restores[ $id ]->parent = $parent_id;
			$this->restores[ $id ]->tree   = $tree;
		}
		/* translators: %d: An ID. */
		$this->refuse_deleted( $column, $parents, $table, $id_column, __( 'Its earlier parent (ID %d) has been deleted.', 'rowferry' ) );
	}

	/** @param string $users What follows FROM for the users who count. */
	public function check_authors( string $column, string $users ): void {
		/* translators: %d: The ID of a user. */
		$reason = __( 'Its earlier author (user %d) has been deleted.', 'rowferry' );
		$this->refuse_deleted( $column, $this->earlier( $column ), $users, 'ID', $reason );
	}

	/** @param array<string> $ids The featured images that would come back, by record ID. */
	public function check_images( string $field, array $ids ): void {
		/* translators: %d: An ID. */
		$reason = __( 'Its earlier featured image (ID %d) has been deleted.', 'rowferry' );
		$this->refuse_deleted( $field, $ids, Sql::db()->posts, 'ID', $reason );
	}

	/**
	 * Refuses the restores that would point a field at a row that has been deleted since the import.
	 *
	 * @param array<string> $ids    The IDs that would come back, by record ID.
	 * @param string        $reason With a placeholder for the ID.
	 */
	public function refuse_deleted( string $field, array $ids, string $table, string $id_column, string $reason ): void {
		foreach ( Earlier_Links::gone( $this->entries, $field, $ids, $table, $id_column ) as $id => $gone ) {
			$this->restores[ $id ]->refuse( sprintf( $reason, $gone ) );
		}
	}

	public static function slug_reason( string $slug ): string {
		/* translators: %s: A slug. */
		return sprintf( __( 'Its earlier slug “%s” is taken by now.', 'rowferry' ), Text::brief( rawurldecode( $slug ) ) );
	}
}
