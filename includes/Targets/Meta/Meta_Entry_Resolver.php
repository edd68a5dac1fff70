<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Meta;

use Rowferry\Api\Meta_Keys;
use Rowferry\Api\Plan;
use Rowferry\Api\Record;
use Rowferry\Api\Resolver;
use Rowferry\Api\Settings;
use Rowferry\Cells\Meta_Cell;
use Rowferry\Cells\Value_Check;
use Rowferry\Database\Sql;
use Rowferry\Records\Keys\Key_Form;
use Rowferry\Records\Keys\Spellings;
use Rowferry\Records\Meta\Meta_Resolver;
use Rowferry\Records\Meta\Meta_Rows;
use Rowferry\Records\Other_Plugins\Change_Check;
use Rowferry\Records\References\Reference;
use Rowferry\Runtime\Text;

/**
 * Plans entries. Matching on the key replaces a record's value. Matching on the value adds the value beside the key's
 * others, unless it is there already.
 *
 * Values are normalised and authorised as custom fields of their record, through a stand-in plan for that record.
 *
 * @internal
 */
final class Meta_Entry_Resolver implements Resolver {

	private Settings $settings;

	private Owners $owners;

	private Meta_Resolver $meta;

	/** The field that names the record. */
	private string $field;

	/** @var array<int, Record> The record that each row names, by row. */
	private array $named = array();

	/** @var array<array<array<string, string>>> The stored values' cells, by record, key and entry ID. */
	private array $stored = array();

	/** Whether rows are matched on `meta_key` or `meta_value`, rather than on the ID or not at all. */
	private bool $matches_by_key;

	public function __construct( Settings $settings, Owners $owners ) {
		$this->settings = $settings;
		$this->owners   = $owners;
		$this->meta     = new Meta_Resolver( $owners->keys(), '1' === $settings->option( Meta_Resolver::OPT_IN ) );
		$this->field    = $owners->kind . '_id';

		$this->matches_by_key = in_array( $settings->match, array( 'meta_key', 'meta_value' ), true );
	}

	public function match( array $plans ): void {
		$kind = $this->owners->kind;
		if ( 'ID' === $this->settings->match ) {
			$ids      = array_filter( array_column( array_column( $plans, 'cells' ), 'ID' ), array( Text::class, 'is_id' ) );
			$ids      = array_map( static fn( string $id ): string => "{$kind}:{$id}", array_values( $ids ) );
			$existing = $this->settings->target->reader()->read( $ids, array() );
			foreach ( $plans as $plan ) {
				$plan->key        = $plan->cells['ID'];
				$plan->candidates = isset( $existing[ "{$kind}:{$plan->key}" ] ) ? array( "{$kind}:{$plan->key}" ) : array();
			}
		}

		$rest = array_filter( $plans, static fn( Plan $plan ): bool => array() === $plan->candidates );
		$this->find_owners( $rest );
		if ( $this->matches_by_key ) {
			foreach ( $this->with_owner( $rest ) as $plan ) {
				$this->match_by_key( $plan );
			}
		}
	}

	public function normalise( array $plans ): void {
		foreach ( $plans as $plan ) {
			Key_Form::apply_to( $plan, 'meta_value' === $this->settings->match ? 'meta_value' : '' );
			$owner = $this->owner( $plan );
			if ( isset( $this->named[ $plan->row ] ) ) {
				$plan->values[ $this->field ] = $this->named[ $plan->row ]->id();
			}
			if ( null !== $owner && null !== $plan->record ) {
				$this->meta->refuse_unreadable( $plan, 'meta_key', $plan->before( 'meta_key' ), $owner->type() );
			}
			if ( null === $owner || ! $plan->is_open() || ! isset( $plan->values['meta_value'] ) ) {
				continue;
			}
			if ( count( Meta_Cell::read( $plan->values['meta_value'] ) ) > 1 ) {
				$message = __( 'A row holds one value. Give each value of the list a row of its own.', 'rowferry' );
				$plan->fail( 'invalid_meta', 'meta_value', $message );
				continue;
			}

			$stand_in                   = $this->as_stored( $plan, $owner, $plan->after( 'meta_key' ), $plan->cells['meta_value'] );
			$plan->values['meta_value'] = (string) current( $stand_in->values );
			self::copy_problems( $stand_in, $plan, 'meta_value' );
		}
	}

	public function authorise( array $plans ): void {
		$plugins = Change_Check::for_entries( $this->owners->kind );
		foreach ( $plans as $plan ) {
			$owner = $this->owner( $plan );
			$key   = $plan->after( 'meta_key' );
			if ( null !== $plan->record && array() !== array_diff_key( $plan->values, array( 'meta_value' => true ) ) ) {
				$message = __( 'An entry cannot move to another record or key. Leave its ID blank to add a new one.', 'rowferry' );
				$plan->fail( 'forbidden', 'meta_key', $message );
			} elseif ( $plan->record instanceof Meta_Entry_Record && null === $plan->record->cell() ) {
				/* translators: %s: The key of a custom field. */
				$message = __( '“%s” holds a PHP object or binary data, which a file cannot replace. Leave the cell blank.', 'rowferry' );
				$plan->fail( 'opaque_meta', 'meta_value', $message, $key );
			} elseif ( null !== $owner ) {
				$stand_in = self::stand_in( $plan, $owner, $key, $plan->after( 'meta_value' ) );
				$plugins->check( $stand_in );
				if ( $stand_in->is_open() ) {
					$this->meta->authorise( $stand_in, null );
				}
				self::copy_problems( $stand_in, $plan, 'meta_key' );

				if ( null === $plan->record && $plan->is_open() && isset( $this->stored[ $owner->id() ][ $key ] ) ) {
					/* translators: %s: The key of a custom field. */
					$message = __( '“%s” has a value already, and this adds another. To replace it, match on the key.', 'rowferry' );
					$plan->warn( 'further_value', 'meta_key', $message, $key );
				}
			}
		}
	}

	private function match_by_key( Plan $plan ): void {
		$owner     = $this->named[ $plan->row ];
		$key       = $plan->cells['meta_key'];
		$entries   = $this->stored[ $owner->id() ][ $key ] ?? array();
		$plan->key = $owner->id() . ' ' . Key_Form::exact( $key );

		if ( 'meta_value' === $this->settings->match ) {
			$cell       = $plan->cells['meta_value'];
			$stand_in   = $this->as_stored( $plan, $owner, $key, Key_Form::trim( $cell ) );
			$value      = Key_Form::exact( $stand_in->values[ Meta_Keys::PREFIX . $key ] ?? '' );
			$identical  = array_filter( $entries, static fn( string $other ): bool => $other === $cell );
			$equal      = array_filter( $entries, static fn( string $other ): bool => Key_Form::exact( $other ) === $value );
			$entries    = array_slice( $identical + $equal, 0, 1 );
			$plan->key .= "\0{$value}";
		}
		$plan->candidates = array_keys( $entries );
	}

	/**
	 * @param array<Plan> $plans
	 * @return array<Plan> Those whose record has been found.
	 */
	private function with_owner( array $plans ): array {
		return array_filter( $plans, fn( Plan $plan ): bool => isset( $this->named[ $plan->row ] ) );
	}

	private function owner_cell( Plan $plan ): string {
		return Reference::cell( $plan, $this->field );
	}

	private function owner( Plan $plan ): ?Record {
		return $plan->record instanceof Meta_Entry_Record ? $plan->record->owner : ( $this->named[ $plan->row ] ?? null );
	}

	/**
	 * Finds each row's record, and reads the entries that it has under the rows' keys.
	 *
	 * @param array<Plan> $plans Those that do not name an entry by its ID.
	 */
	private function find_owners( array $plans ): void {
		$cells    = array_diff( array_map( array( $this, 'owner_cell' ), $plans ), array( '' ) );
		$found    = $this->owners->find( $cells, $this->settings->option( 'record_number' ) );
		$editable = $this->owners->editable( array_merge( array(), ...array_values( $found ) ) );
		$keys     = array();

		foreach ( $plans as $plan ) {
			$cell = $this->owner_cell( $plan );
			$ids  = $found[ $cell ] ?? array();
			$key  = Key_Form::trim( $plan->cells['meta_key'] ?? '' );
			if ( '' === $key ) {
				$plan->fail( 'required', 'meta_key', __( 'This row has no key.', 'rowferry' ) );
			} elseif ( ! $this->owners->keys()->is_allowed( $key ) || ! $this->owners->keys()->is_allowed( $plan->cells['meta_key'] ) ) {
				/* translators: %s: The key of a custom field. */
				$plan->skip( 'internal_key', 'meta_key', __( 'WordPress keeps “%s” for itself.', 'rowferry' ), $key );
			} elseif ( count( $ids ) > 1 ) {
				/* translators: 1: The text of a cell, 2: A list of IDs. */
				$message = __( '“%1$s” could be any of the records %2$s. Give an ID, and choose what a number in this column is.', 'rowferry' );
				$plan->fail( 'ambiguous_key', $this->field, $message, $cell, implode( ', ', $ids ) );
			} elseif ( ! isset( $editable[ $ids[0] ?? '' ] ) ) {
				/* translators: %s: The text of a cell. */
				$plan->fail( 'unknown_record', $this->field, __( '“%s” names no record that you may edit.', 'rowferry' ), $cell );
			} else {
				$this->named[ $plan->row ] = $editable[ $ids[0] ?? '' ];
				$keys[]                    = $plan->cells['meta_key'];
				$this->meta->refuse_unreadable( $plan, 'meta_key', $key, $this->named[ $plan->row ]->type() );
			}
		}

		$kind  = $this->owners->kind;
		$table = Meta_Rows::table( $kind );
		$owned = Sql::prepare( "{$kind}_id IN (%d) AND", array_keys( $editable ) );
		$keys  = ( new Spellings( "{$table} WHERE {$owned}", Meta_Rows::id_column( $kind ), 'meta_key' ) )->of_values( $keys );
		$where = Sql::prepare( "{$owned} meta_key IN (%s)", Sql::searchable( $table, 'meta_key', $keys ) );
		foreach ( Meta_Entry_Reader::rows( $kind, $where ) as $row ) {
			$entry = new Meta_Entry_Record( $kind, $row, null );

			$this->stored[ $row['owner'] ][ $row['meta_key'] ][ $entry->id() ] = $entry->cell() ?? "\0";
		}

		$named = $this->with_owner( $plans );
		// Where rows are not matched on it, the key stays as typed, like any other field.
		if ( $this->matches_by_key ) {
			foreach ( $named as $plan ) {
				$plan->cells['meta_key'] = $this->spelling( $this->named[ $plan->row ], $plan->cells['meta_key'] );
			}
		}
		$this->warn_of_local_ids( $named );
	}

	/**
	 * A key as the record spells it, or else the cell without its padding.
	 */
	private function spelling( Record $owner, string $cell ): string {
		$keys  = array_map( 'strval', array_keys( $this->stored[ $owner->id() ] ?? array() ) );
		$equal = array_filter( $keys, static fn( string $key ): bool => Key_Form::exact( $key ) === Key_Form::exact( $cell ) );
		$key   = in_array( $cell, $equal, true ) ? $cell : current( $equal );

		// The user's right to the key was checked for the trimmed cell, so a stored key that differs must not be protected.
		$is_plain = false !== $key && $this->owners->keys()->is_allowed( $key ) && ! $this->owners->keys()->is_protected( $key );

		return $is_plain ? $key : Key_Form::trim( $cell );
	}

	/**
	 * Warns of each number that is read as this site's ID, in a file that seems to come from another site. It seems so when
	 * other numbers in it are source IDs, or when the row's own ID is not that of one of this record's entries.
	 *
	 * @param array<Plan> $plans Those whose record was found.
	 */
	private function warn_of_local_ids( array $plans ): void {
		if ( in_array( $this->settings->option( 'record_number' ), array( 'ID', 'source_id' ), true ) ) {
			return;
		}

		$numbered = array_filter( $plans, fn( Plan $plan ): bool => Text::is_id( $this->owner_cell( $plan ) ) );
		$local    = array_filter( $numbered, fn( Plan $plan ): bool => $this->owner_cell( $plan ) === $this->named[ $plan->row ]->id() );
		foreach ( $local as $plan ) {
			$owner  = $this->named[ $plan->row ];
			$id     = Reference::cell( $plan, 'ID' );
			$is_own = isset( $this->stored[ $owner->id() ][ $plan->cells['meta_key'] ][ "{$this->owners->kind}:{$id}" ] );
			if ( ! $is_own && ( '' !== $id || count( $local ) < count( $numbered ) ) ) {
				Reference::warn_of_local_id( $plan, $this->field, $owner->label() );
			}
		}
	}

	/**
	 * A stand-in plan whose value is normalised as it would be stored.
	 */
	private function as_stored( Plan $plan, Record $owner, string $key, string $cell ): Plan {
		$stand_in = self::stand_in( $plan, $owner, $key, $cell );
		if ( null === Value_Check::of_type( $this->settings->fields['meta_value'], $cell ) ) {
			$this->meta->normalise( $stand_in );
		}

		return $stand_in;
	}

	private static function stand_in( Plan $plan, Record $owner, string $key, string $cell ): Plan {
		$stand_in         = new Plan( $plan->row, $owner->type(), array( Meta_Keys::PREFIX . $key => $cell ) );
		$stand_in->values = $stand_in->cells;
		$stand_in->record = $owner;

		return $stand_in;
	}

	private static function copy_problems( Plan $from, Plan $to, string $field ): void {
		foreach ( $from->problems as $problem ) {
			$problem->field = $field;
			$to->report( $problem );
		}
	}
}
