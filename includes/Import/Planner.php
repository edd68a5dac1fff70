<?php

declare( strict_types = 1 );

namespace Rowferry\Import;

use Rowferry\Api\Entry;
use Rowferry\Api\Field;
use Rowferry\Api\Plan;
use Rowferry\Api\Refusal;
use Rowferry\Api\Settings;
use Rowferry\Cells\Cell_Limits;
use Rowferry\Cells\Value_Check;
use Rowferry\Records\Other_Plugins\Change_Check;
use Rowferry\Runtime\Text;
use WP_Error;

/**
 * Decides what each row of a batch does, and writes nothing. A dry run is the planner alone, so it cannot drift from the import.
 *
 * @internal
 */
final class Planner {

	/**
	 * @param list<Plan>                                  $plans   The batch, which is filled in.
	 * @param (callable(list<string>): array<Entry>)|null $earlier Gives the job's entries by record ID. Null in a dry run.
	 */
	public function plan( Settings $settings, array $plans, ?callable $earlier = null ): void {
		// Core applies this filter, which a network turns on, only to importers that run under admin.php.
		if ( apply_filters( 'force_filtered_html_on_import', false ) ) { // phpcs:ignore WordPress.NamingConventions.PrefixAllGlobals.NonPrefixedHooknameFound -- Core's hook.
			kses_init_filters();
		}

		if ( has_filter( 'rowferry_row' ) ) {
			foreach ( self::open( $plans ) as $plan ) {
				self::filter_row( $plan, $settings );
			}
		}

		self::check_key( $settings );
		$resolver = $settings->target->resolver( $settings );
		$matcher  = new Matcher( $settings );

		foreach ( self::open( $plans ) as $plan ) {
			Cell_Limits::check_references( $plan, $settings );
		}
		$arrived = self::open( $plans );
		$resolver->match( $arrived );
		$candidates = array_merge( array(), ...array_column( $plans, 'candidates' ) );
		$matched    = self::open( $plans );
		$contract   = new Review_Contract( $settings );
		$matcher->pair( $matched, null === $earlier ? array() : $earlier( $candidates ) );
		if ( $settings->blocks ) {
			foreach ( self::open( $plans ) as $plan ) {
				Block_Content::convert( $plan, $settings );
			}
		}
		array_map( array( $contract, 'before_planning' ), $matched );

		$merge = new Cell_Merge( $settings, self::open( $plans ) );
		$merge->before_planning();
		List_Edits::apply( $settings, $resolver, self::open( $plans ) );
		$references = new Reference_Cells( $settings );
		$references->before_planning( self::open( $plans ) );

		foreach ( self::open( $plans ) as $plan ) {
			self::take_values( $plan, $settings );
		}
		$resolver->normalise( self::open( $plans ) );
		$references->after_resolving( self::open( $plans ) );

		$fields   = $settings->target->fields( $settings->type )->all();
		$required = array_filter( $fields, static fn( Field $field ): bool => $field->required );
		foreach ( self::open( $plans ) as $plan ) {
			self::keep_changes( $plan, $settings, $required );
		}
		array_map( array( $contract, 'after_planning' ), self::writing( $plans ) );
		array_map( array( new Change_Check( $settings->target->name() ), 'check' ), self::writing( $plans ) );
		$resolver->authorise( self::writing( $plans ) );
		$merge->after_planning();
		array_map( array( $contract, 'after_checks' ), $arrived );

		// A dry run's caller compares the claims itself: it alone sees every batch, and rows that are edited later.
		if ( null !== $earlier ) {
			$matcher->refuse_duplicates( self::open( $plans ) );
		} else {
			Spreadsheet_Damage::warn( self::open( $plans ), $settings );
		}
	}

	/**
	 * Refuses a key that the user may not read, since whether a row finds a record would give the key's values away.
	 */
	private static function check_key( Settings $settings ): void {
		$key = $settings->fields[ $settings->match ] ?? null;
		if ( null !== $key && ! $key->may_export() ) {
			/* translators: %s: The name of a field. */
			$message = __( 'Rows cannot be matched on “%s”, because you are not allowed to read it. Match on another field.', 'rowferry' );

			throw Refusal::forbidden( sprintf( $message, Text::brief( $key->name ) ) );
		}
	}

	private static function filter_row( Plan $plan, Settings $settings ): void {
		/**
		 * Filters a row before it is planned, for a review as for an import.
		 *
		 * @param mixed  $cells  Text by mapped field, or a WP_Error that refuses the row. Its data may name the `field`.
		 * @param string $target The target's name.
		 * @param string $type   The import's type.
		 * @param int    $row    As a spreadsheet numbers it.
		 */
		$cells = apply_filters( 'rowferry_row', $plan->cells, $settings->target->name(), $settings->type, $plan->row );

		if ( $cells instanceof WP_Error ) {
			$code  = sanitize_key( (string) $cells->get_error_code() );
			$field = ( (array) $cells->get_error_data() )['field'] ?? '';
			$plan->fail( $code, is_string( $field ) ? $field : '', $cells->get_error_message() );
		} elseif ( is_array( $cells ) ) {
			foreach ( array_filter( array_intersect_key( $cells, $plan->cells ), 'is_scalar' ) as $field => $cell ) {
				$plan->cells[ (string) $field ] = (string) $cell;
			}
		}
	}

	/**
	 * Checks cells and makes them the plan's values. A cell that equals the record's value is dropped unchecked, so that
	 * whatever a site holds survives a round trip.
	 */
	private static function take_values( Plan $plan, Settings $settings ): void {
		foreach ( $settings->fields as $name => $field ) {
			$cell  = $plan->cells[ $name ];
			$keeps = '' === $cell && ! $settings->blanks_clear && ! in_array( $field->name, $plan->review->emptied, true );
			if ( $field->read_only || $keeps ) {
				continue;
			}
			$site_value = $plan->before( $name );
			if ( $site_value === $cell ) {
				continue;
			}

			$plan->review->read[] = $field->name;

			$problem = Cell_Limits::of_cell( $field, $cell, $site_value ) ?? Value_Check::of_type( $field, $cell );
			if ( null === $problem ) {
				$plan->values[ $name ] = $cell;
			}
			$plan->report( $problem );
			if ( false !== strpos( $cell, "\0" ) ) {
				$plan->warn( 'invisible', $name, __( 'This cell has an invisible NUL character, which is probably not meant.', 'rowferry' ) );
			}
		}
	}

	/**
	 * Drops the values that turned out to be no change, and checks the rest.
	 *
	 * @param array<Field> $required The target's required fields, mapped or not.
	 */
	private static function keep_changes( Plan $plan, Settings $settings, array $required ): void {
		foreach ( $plan->values as $name => $value ) {
			if ( $plan->before( $name ) === $value ) {
				unset( $plan->values[ $name ] );
			} elseif ( isset( $settings->fields[ $name ] ) ) {
				$plan->report( Value_Check::of_length( $settings->fields[ $name ], $value ) );
			}
		}

		foreach ( $required as $field ) {
			$is_written = null === $plan->record || isset( $plan->values[ $field->name ] );
			if ( $is_written && '' === $plan->after( $field->name ) && $field->is_for( $plan->type ) ) {
				/* translators: %s: A field's label. */
				$plan->fail( 'required', $field->name, __( '“%s” must have a value.', 'rowferry' ), $field->label );
			}
		}
	}

	/**
	 * @param list<Plan> $plans
	 * @return list<Plan> Those that are neither refused nor skipped.
	 */
	private static function open( array $plans ): array {
		return array_values( array_filter( $plans, static fn( Plan $plan ): bool => $plan->is_open() ) );
	}

	/**
	 * @param list<Plan> $plans
	 * @return list<Plan> Those that create or change a record.
	 */
	private static function writing( array $plans ): array {
		return array_values( array_filter( $plans, static fn( Plan $plan ): bool => $plan->writes() ) );
	}
}
