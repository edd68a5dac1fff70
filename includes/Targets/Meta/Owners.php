<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Meta;

use Rowferry\Api\Fields;
use Rowferry\Api\Meta_Keys;
use Rowferry\Api\Plan;
use Rowferry\Api\Record;
use Rowferry\Api\Refusal;
use Rowferry\Api\Settings;
use Rowferry\Api\Target;
use Rowferry\Records\Other_Plugins\Bookkeeping;
use Rowferry\Records\Visible_Matches;
use Rowferry\Runtime\Input;
use Rowferry\Runtime\Text;
use Rowferry\Targets\Settings_Reader;
use Rowferry\Targets\Targets;

/**
 * The records of one kind that entries belong to. They are found and read through their own target, so that its rules hold
 * here too.
 *
 * @internal
 */
final class Owners {

	/** The fields that can name a record, the most exact first. */
	private const NAMES = array( 'source_id', 'user_login', 'user_email', 'post_name', 'slug', 'post_title', 'name' );

	public string $kind;

	private Target $target;

	private ?Fields $fields = null;

	public function __construct( string $kind, Target $target ) {
		$this->kind   = $kind;
		$this->target = $target;
	}

	/** @throws Refusal When it has no custom fields. */
	public function keys(): Meta_Keys {
		$keys = $this->fields()->meta;
		if ( null === $keys ) {
			throw Refusal::invalid( __( 'These records have no custom fields.', 'rowferry' ) );
		}

		return $keys;
	}

	/**
	 * Whether an export of these records has a key without being asked for it.
	 */
	public function is_usual( string $key ): bool {
		return $this->keys()->is_allowed( $key )
			&& $this->keys()->is_listed( $key )
			&& ! $this->fields()->get( Meta_Keys::PREFIX . $key )->optional
			&& array() === Bookkeeping::known( $this->kind, array( $key ) );
	}

	/**
	 * Reads the records that the current user may edit.
	 *
	 * @param array<string> $ids Record IDs.
	 * @return array<Record> By ID.
	 */
	public function editable( array $ids ): array {
		$types = $this->target->types( 'import' );

		return array_filter(
			$this->target->reader()->read( array_values( array_unique( $ids ) ), array() ),
			static fn( Record $record ): bool => isset( $types[ $record->type() ] ) && $record->is_editable()
		);
	}

	/**
	 * @param array<string> $cells  Not blank.
	 * @param string        $number What a number is: `ID`, `source_id`, or anything else for either.
	 * @return array<list<string>> Record IDs by cell.
	 */
	public function find( array $cells, string $number ): array {
		$cells   = array_values( array_unique( $cells ) );
		$numbers = array_filter( $cells, array( Text::class, 'is_id' ) );
		$found   = 'ID' === $number ? array() : $this->by( 'source_id', $numbers );

		if ( 'source_id' !== $number ) {
			foreach ( $this->target->reader()->read( array_values( $numbers ), array() ) as $record ) {
				$id           = $record->id();
				$found[ $id ] = array_values( array_unique( array( ...( $found[ $id ] ?? array() ), $id ) ) );
			}
		}

		foreach ( array_intersect( self::NAMES, array_column( $this->fields()->all(), 'name' ) ) as $field ) {
			$found += $this->by( $field, array_diff( $cells, $numbers, array_keys( $found ) ) );
		}

		return $found;
	}

	private function fields(): Fields {
		$this->fields ??= $this->target->fields( (string) key( $this->target->types( 'import' ) ) );

		return $this->fields;
	}

	/**
	 * Lets the target match cells on one field, within each of its types.
	 *
	 * @param array<string> $cells Not blank.
	 * @return array<list<string>> Record IDs by cell, for the cells that have any.
	 */
	private function by( string $field, array $cells ): array {
		$found = array();
		$types = array() === $cells ? array() : array_keys( Targets::offered( $this->target, 'import' ) );
		foreach ( array_map( 'strval', $types ) as $type ) {
			$input = array(
				'target' => $this->target->name(),
				'type'   => $type,
				'fields' => array( $field ),
				'match'  => $field,
				'mode'   => Settings::UPDATE,
			);
			$plans = array();
			foreach ( array_values( $cells ) as $row => $cell ) {
				$plans[] = new Plan( $row, $type, array( $field => $cell ) );
			}
			$this->target->resolver( Settings_Reader::read( new Input( $input ), new Targets( $this->target ) ) )->match( $plans );

			foreach ( array_filter( $plans, static fn( Plan $plan ): bool => array() !== $plan->candidates ) as $plan ) {
				$found[ $plan->cells[ $field ] ] = array_merge( $found[ $plan->cells[ $field ] ] ?? array(), $plan->candidates );
			}
		}

		// A record that the user may not read must neither make a cell ambiguous nor be named in that message.
		$visible = new Visible_Matches( $this->target->reader(), $field );
		$visible->remember( $this->target->reader()->read( array_column( $found, 0 ), array() ) );

		return array_filter( array_map( array( $visible, 'among' ), $found ) );
	}
}
