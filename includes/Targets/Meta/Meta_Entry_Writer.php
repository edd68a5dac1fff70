<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Meta;

use Rowferry\Api\Entry;
use Rowferry\Api\Plan;
use Rowferry\Api\Record;
use Rowferry\Api\Refusal;
use Rowferry\Cells\Meta_Cell;
use Rowferry\Database\Sql;
use Rowferry\Records\Meta\Meta_Resolver;
use Rowferry\Records\Meta\Meta_Rows;
use Rowferry\Records\Undo_Checks\Checked_Writer;
use Rowferry\Records\Undo_Checks\Recovery_Check;
use Rowferry\Records\Undo_Checks\Undo_Check;

/**
 * Writes entries.
 *
 * Every intent has the `owner` and the `key`. An update adds the earlier `value`, unless that was NULL. A create adds what
 * finds its row again after a kill: `since`, the highest row ID before the batch; `cell`, a digest of its value; and
 * `twins`, the number of identical entries that the batch adds before it.
 *
 * @internal
 */
final class Meta_Entry_Writer implements Checked_Writer {

	private Owners $owners;

	private ?int $since = null;

	/** @var array<string, int> How many identical entries came before the latest one, by intent. */
	private array $twins = array();

	public function __construct( Owners $owners ) {
		$this->owners = $owners;
	}

	public function tables(): array {
		return array( Meta_Rows::table( $this->owners->kind ) );
	}

	public function begin(): void {}

	public function end(): void {}

	public function intent( Plan $plan ): array {
		$kind   = $this->owners->kind;
		$intent = array(
			'owner' => $plan->after( "{$kind}_id" ),
			'key'   => $plan->after( 'meta_key' ),
		);
		if ( $plan->record instanceof Meta_Entry_Record ) {
			return '1' === $plan->record->row['is_null'] ? $intent : $intent + array( 'value' => $plan->record->row['meta_value'] );
		}

		$intent['cell']       = md5( $plan->after( 'meta_value' ) );
		$same                 = implode( "\0", $intent );
		$this->twins[ $same ] = ( $this->twins[ $same ] ?? -1 ) + 1;
		$this->since        ??= Sql::number( 'SELECT MAX(' . Meta_Rows::id_column( $kind ) . ') FROM ' . Meta_Rows::table( $kind ) );

		return $intent + array(
			'since' => (string) $this->since,
			'twins' => (string) $this->twins[ $same ],
		);
	}

	public function write( Plan $plan, array $intent ): string {
		$kind  = $this->owners->kind;
		$value = Meta_Resolver::filtered( Meta_Cell::read( $plan->cells['meta_value'] ?? '' )[0] ?? '' );
		$id    = $plan->record instanceof Meta_Entry_Record ? (int) $plan->record->row['id'] : 0;

		if ( $id > 0 ) {
			// @phpstan-ignore argument.type (core documents a string, and serialises any value)
			$saved = update_metadata_by_mid( $kind, $id, $value );
		} else {
			$value = is_array( $value ) || is_string( $value ) ? wp_slash( $value ) : $value;
			$id    = add_metadata( $kind, (int) $intent['owner'], wp_slash( $intent['key'] ), $value );
			$saved = is_int( $id );
		}
		if ( ! $saved ) {
			$message = __( 'WordPress did not save this custom field. Another plugin may have taken it over.', 'rowferry' );
			throw new Refusal( 'not_saved', $message );
		}

		return "{$kind}:{$id}";
	}

	public function revert( Entry $entry, bool $edited ): void {
		$kind  = $this->owners->kind;
		$owner = (int) $entry->intent['owner'];
		$id    = (int) substr( $entry->record_id, strlen( $kind ) + 1 );

		if ( Plan::CREATE === $entry->outcome ) {
			delete_metadata_by_mid( $kind, $id > 0 ? $id : $this->find_created( $entry->intent ) );

			return;
		}

		// Core would sanitise and serialise the earlier value again. An empty array is written as NULL.
		$query   = 'UPDATE ' . Meta_Rows::table( $kind ) . ' SET meta_value = %s WHERE ' . Meta_Rows::id_column( $kind ) . ' = %d';
		$changed = Sql::execute( $query, $entry->intent['value'] ?? array(), $id );
		wp_cache_delete( $owner, "{$kind}_meta" );
		if ( $changed > 0 ) {
			do_action( "updated_{$kind}_meta", $id, $owner, $entry->intent['key'], Meta_Cell::unpack( $entry->intent['value'] ?? '' ) ); // phpcs:ignore WordPress.NamingConventions.PrefixAllGlobals.NonPrefixedHooknameFound -- Core's hook.
		}
	}

	public function tidy( Entry $entry ): void {}

	public function may_revert( Entry $entry, Record $record ): bool {
		$owner = $record instanceof Meta_Entry_Record ? $record->owner : null;
		if ( null === $owner ) {
			return false;
		}

		return ( new Meta_Resolver( $this->owners->keys(), true ) )->may_write( $entry->intent['key'], $owner->type(), (int) $owner->id() );
	}

	public function dependants( array $ids ): array {
		return array();
	}

	public function undo_check(): Undo_Check {
		return new Meta_Entry_Checks( $this->owners->kind );
	}

	public function recovery_check(): Recovery_Check {
		return new Meta_Entry_Checks( $this->owners->kind );
	}

	public function repair( array $entries ): void {}

	/**
	 * The ID of the row that a create added before PHP died, or 0.
	 *
	 * @param array<string, string> $intent From the journal.
	 */
	private function find_created( array $intent ): int {
		$has_value = static fn( Meta_Entry_Record $entry ): bool => md5( (string) $entry->cell() ) === $intent['cell'];
		$identical = array_values( array_filter( Meta_Entry_Reader::added_since( $this->owners->kind, $intent ), $has_value ) );

		return (int) ( $identical[ (int) $intent['twins'] ]->row['id'] ?? 0 );
	}
}
