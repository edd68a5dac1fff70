<?php

declare( strict_types = 1 );

namespace Rowferry\Cli\Guess;

use Rowferry\Api\Internal\Row_Review;
use Rowferry\Api\Plan;
use Rowferry\Api\Settings;
use Rowferry\Formats\Csv\Table;
use Rowferry\Import\Planner;
use Rowferry\Import\Rows;
use Rowferry\Recipe\Mapping;
use Rowferry\Recipe\Values\Words;
use Rowferry\Runtime\Text;
use Rowferry\Stamps\Stamp;
use Rowferry\Targets\Targets;

/**
 * Finds out whether a file's IDs are this site's, as `id-evidence.ts` does. That a record with a row's ID exists is no
 * evidence: every site has a post 1.
 *
 * @internal
 */
final class Id_Evidence {

	public const THIS_SITE = 'this-site';
	public const ELSEWHERE = 'elsewhere';
	public const UNKNOWN   = 'unknown';

	/** A comment has no key but its IDs. */
	private const COMMENT_FIELDS = array( 'comment_content', 'comment_date' );

	private const ROWS_TO_COMPARE = 50;

	private Table $table;

	private Targets $targets;

	public function __construct( Table $table, Targets $targets ) {
		$this->table   = $table;
		$this->targets = $targets;
	}

	/**
	 * Compares the first rows with the records that have their IDs here.
	 */
	public function origin( Mapping $mapping ): string {
		$identifying = self::identifying_fields( $mapping );
		$plans       = $this->try_match( $mapping, Mapping::OWN_ID, $identifying );
		$cells       = array_column( $this->table->sample, 'cells', 'number' );
		$agreeing    = 0;
		$comparable  = 0;
		foreach ( $plans as $plan ) {
			$filled      = array_filter( $identifying, static fn( string $field ): bool => '' !== trim( $plan->cells[ $field ] ) );
			$agreeing   += (int) self::describes_record( $plan, $cells[ $plan->row ], $filled );
			$comparable += (int) ( array() !== $filled );
		}
		if ( $agreeing > count( $plans ) / 2 ) {
			return self::THIS_SITE;
		}
		$lacks_ids = array() === $plans && array() !== $identifying;

		return $lacks_ids || $comparable > count( $plans ) / 2 ? self::ELSEWHERE : self::UNKNOWN;
	}

	/**
	 * Whether the file is a stamped export of this site, with its IDs.
	 */
	public function has_own_stamps( Mapping $mapping ): bool {
		$has_ids = $mapping->has( Mapping::OWN_ID ) && ( $mapping->fields[ Mapping::OWN_ID ]->key ?? false );
		if ( ! $has_ids || null === Words::column_of( Stamp::HEADER, $this->table->headers ) ) {
			return false;
		}
		$plans = $this->try_match( $mapping, Mapping::OWN_ID, array() );

		return array() !== array_filter( $plans, array( self::class, 'is_stamp_of_record' ) );
	}

	/**
	 * For a command that was told to only update. A file of nothing but IDs and values, whose IDs are no record's
	 * source IDs, can then only mean this site's. A column that is left out might have said otherwise.
	 */
	public function can_only_mean_own_ids( Mapping $mapping ): bool {
		if ( array() !== Headers::left_out( $this->table->headers, $mapping ) ) {
			return false;
		}
		if ( ! isset( $mapping->fields[ Mapping::SOURCE_ID ] ) ) {
			return true;
		}

		$foreign = clone $mapping;
		$foreign->set( (int) $mapping->column_of( Mapping::OWN_ID ), Mapping::SOURCE_ID );
		$plans = $this->try_match( $foreign, Mapping::SOURCE_ID, array() );

		return array() === array_filter( $plans, static fn( Plan $plan ): bool => Plan::SKIP !== $plan->outcome() );
	}

	/**
	 * The mapped fields by which a person would recognise a record.
	 *
	 * @return array<string>
	 */
	private static function identifying_fields( Mapping $mapping ): array {
		$is_key = static fn( string $name ): bool => $mapping->fields[ $name ]->key ?? false;
		$fields = array_filter( $mapping->columns, $is_key ) + array_intersect( $mapping->columns, self::COMMENT_FIELDS );

		return array_diff( $fields, array( Mapping::OWN_ID, Mapping::SOURCE_ID ) );
	}

	private static function is_stamp_of_record( Plan $plan ): bool {
		return Row_Review::STAMP_VALID === $plan->review->stamp_state && null !== $plan->record;
	}

	/**
	 * The record's name counts in any column, since a file may keep it under a header that no field takes.
	 *
	 * @param array<string> $cells       Every cell of the row, mapped or not.
	 * @param array<string> $identifying The identifying fields that are not blank in this row.
	 */
	private static function describes_record( Plan $plan, array $cells, array $identifying ): bool {
		if ( self::is_stamp_of_record( $plan ) ) {
			return true;
		}
		if ( ! $plan->is_open() || null === $plan->record ) {
			return false;
		}
		$name     = Text::brief( $plan->record->label() );
		$is_named = 1 === preg_match( '/\D/', $name ) && in_array( $name, array_map( 'trim', $cells ), true );

		return $is_named || array() !== array_diff( $identifying, array_keys( $plan->values ) );
	}

	/**
	 * A dry run of the first rows that have the key, with only some of their fields.
	 *
	 * @param array<string> $fields The fields beside the key.
	 * @return list<Plan>
	 */
	private function try_match( Mapping $mapping, string $key, array $fields ): array {
		$trial          = clone $mapping;
		$trial->columns = array_intersect( $trial->columns, array_merge( array( $key, 'post_type' ), $fields ) );
		$trial->match   = $key;
		$trial->mode    = Settings::UPDATE;
		$trial->merge   = array();
		// A row that is skipped says as much about the file's IDs as any other.
		$trial->only = array();

		$recipe = Survey::recipe( $trial, $this->table, $this->targets );
		$plans  = Rows::plans( array_map( array( $recipe, 'read' ), $this->table->sample ), $recipe->settings );
		$plans  = array_filter( $plans, static fn( Plan $plan ): bool => '' !== trim( $plan->cells[ $key ] ?? '' ) );
		$plans  = array_slice( $plans, 0, self::ROWS_TO_COMPARE );
		( new Planner() )->plan( $recipe->settings, $plans );

		return $plans;
	}
}
