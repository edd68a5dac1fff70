<?php

declare( strict_types = 1 );

namespace Rowferry\Import;

use Rowferry\Api\Plan;
use Rowferry\Api\Settings;
use Rowferry\Records\References\Named_Posts;
use Rowferry\Records\References\Named_Records;
use Rowferry\Records\References\Named_Users;
use Rowferry\Records\References\Reference;
use Rowferry\Runtime\Text;

/**
 * Turns a cell that names a post or a user into that record's ID, for the custom fields that the settings say this of.
 *
 * A record that another row of the file creates is waited for, as a parent is.
 *
 * @internal
 */
final class Reference_Cells {

	private Settings $settings;

	/** @var array<string, Named_Records> By kind. */
	private array $records = array();

	/** The kind of the records that the rows create, if a cell can name such a record. */
	private ?string $own_kind = null;

	/** @var array<int, array<string, string>> The cells that may name another row's record, by row and field. */
	private array $waiting = array();

	public function __construct( Settings $settings ) {
		$this->settings = $settings;
	}

	/** @param list<Plan> $plans The open plans of a batch, with their records. */
	public function before_planning( array $plans ): void {
		foreach ( $this->settings->references as $field => $kind ) {
			$is_own_kind              = "{$kind}s" === $this->settings->target->name();
			$this->records[ $kind ] ??= 'post' === $kind ? new Named_Posts( $this->settings->pass ) : new Named_Users( $is_own_kind );
			if ( $is_own_kind && Settings::UPDATE !== $this->settings->mode ) {
				$this->own_kind = $kind;
			}

			$asking = array();
			foreach ( $plans as $plan ) {
				if ( $plan->cells[ $field ] !== $plan->before( $field ) ) {
					$plan->cells[ $field ] = Reference::cell( $plan, $field );
				}
				if ( self::asks( $plan, $field ) ) {
					$asking[ $plan->row ] = $plan;
				}
			}
			$found = $this->records[ $kind ]->find( $asking, $field );
			foreach ( $asking as $row => $plan ) {
				$this->settle( $plan, $field, $found[ $row ] ?? array() );
			}
		}
	}

	/**
	 * Says what new records are called, and which rows wait for one. The resolver has to have said that of parents first.
	 *
	 * @param list<Plan> $plans The open plans of a batch.
	 */
	public function after_resolving( array $plans ): void {
		if ( null === $this->own_kind ) {
			return;
		}
		$records = $this->records[ $this->own_kind ];

		foreach ( $plans as $plan ) {
			if ( null === $plan->record ) {
				$plan->provides = array_merge( $plan->provides, $records->provides( $plan ) );
			}
			foreach ( $this->waiting[ $plan->row ] ?? array() as $field => $cell ) {
				$plan->cells[ $field ] = $cell;
				$this->await( $plan, $field, $records );
			}
		}
	}

	/**
	 * A cell that equals the stored ID is not looked up, unless its row comes from another site. `0` is how many plugins
	 * store "none".
	 */
	private static function asks( Plan $plan, string $field ): bool {
		$cell = Reference::cell( $plan, $field );
		if ( '' === $cell || '0' === $cell ) {
			return false;
		}
		$differs = $plan->cells[ $field ] !== $plan->before( $field ) || ( Reference::is_foreign( $plan ) && Text::is_id( $cell ) );

		return $differs && ! in_array( $field, $plan->review->left_alone, true );
	}

	/** @param list<string> $ids The records that the row's cell may mean. */
	private function settle( Plan $plan, string $field, array $ids ): void {
		$kind    = $this->settings->references[ $field ];
		$records = $this->records[ $kind ];
		$cell    = Reference::cell( $plan, $field );

		if ( count( $ids ) > 1 ) {
			$plan->fail( "ambiguous_{$kind}", $field, $records->messages()['ambiguous'], $cell );
		} elseif ( array() === $ids && $kind === $this->own_kind && array() !== $records->needs( $plan, $field ) ) {
			$this->waiting[ $plan->row ][ $field ] = $cell;
		} elseif ( array() === $ids ) {
			$plan->fail( "unknown_{$kind}", $field, $this->unknown_message( $plan, $field ), $cell );
		}
		// A name must not reach the checks that the field has for its values.
		$plan->cells[ $field ] = 1 === count( $ids ) ? $ids[0] : $plan->before( $field );
	}

	private function await( Plan $plan, string $field, Named_Records $records ): void {
		$cell  = $plan->cells[ $field ];
		$needs = $records->needs( $plan, $field );
		$code  = "unknown_{$this->own_kind}";

		if ( null !== $plan->unmet && $plan->needs !== $needs ) {
			/* translators: 1: The text of a cell, 2: A field's label. */
			$message = __( 'Neither “%1$s” nor this row’s “%2$s” is on the site, and a row can wait for only one other row. Import the file without one of the two columns first.', 'rowferry' );
			$plan->fail( $code, $field, $message, $cell, $this->settings->label( $plan->unmet->field ) );

			return;
		}

		$advice = __( 'If new rows name each other, import the file without this column first.', 'rowferry' );
		$plan->await( $needs, $code, $field, $this->unknown_message( $plan, $field ) . ' ' . $advice, $cell );
		$plan->review->read[] = $field;
		// This is only shown. By the time that the row is written, its cell finds the record or fails it.
		/* translators: %s: The name of a post or user that is not created yet. */
		$plan->values[ $field ] = sprintf( __( 'The ID of “%s”', 'rowferry' ), Text::brief( $cell ) );
	}

	/** A format that takes the cell. */
	private function unknown_message( Plan $plan, string $field ): string {
		$kind = $this->settings->references[ $field ];
		if ( Reference::is_foreign( $plan ) && Text::is_id( Reference::cell( $plan, $field ) ) ) {
			/* translators: %s: A number. */
			return __( 'Nothing has the source ID %s. In a row from another site, a number is that site’s ID. Put a name in its place, or import that record first.', 'rowferry' );
		}

		return $this->records[ $kind ]->messages()['unknown'];
	}
}
