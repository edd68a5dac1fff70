<?php

declare( strict_types = 1 );

namespace Rowferry\Api;

use Rowferry\Api\Internal\Numbered_Name;
use Rowferry\Api\Internal\Row_Review;
use Rowferry\Runtime\Input;
use Rowferry\Runtime\Text;

/**
 * What one row will do.
 *
 * A plan starts as the row's cells. The planner and the target's resolver fill in the rest, and the writer applies it.
 *
 * @since 0.1.0
 */
final class Plan {

	public const CREATE    = 'create';
	public const UPDATE    = 'update';
	public const UNCHANGED = 'unchanged';
	public const SKIP      = 'skip';
	public const ERROR     = 'error';

	public const OUTCOMES = array( self::CREATE, self::UPDATE, self::UNCHANGED, self::SKIP, self::ERROR );

	/** As a spreadsheet numbers it. */
	public int $row;

	public string $type;

	/** @var array<string, string> The row as it came, by field. */
	public array $cells;

	/** @var array<string, string> What is to be written, by field. In the end, only what differs from the record. */
	public array $values = array();

	/**
	 * What a store's `check()` has worked out for its `write()`, such as the ID behind a name. Under the store's name.
	 *
	 * @since 0.2.0
	 * @var array<string, mixed>
	 */
	public array $prepared = array();

	/** Equal for two rows that mean the same record; empty for a row without a key. */
	public string $key = '';

	/** @var list<string> The IDs of the records that have the key. */
	public array $candidates = array();

	public ?Record $record = null;

	/** @var list<Problem> Errors and warnings. */
	public array $problems = array();

	/**
	 * Things that do not exist yet and will be created for this row, such as terms: a list cell by field.
	 *
	 * @var array<string, string>
	 */
	public array $additions = array();

	/** @var list<string> Names by which later rows can refer to the record that this row creates. */
	public array $provides = array();

	/** @var list<string> The names of a record that this row refers to and the site lacks. Another row must provide one of them. */
	public array $needs = array();

	/** The error that this row gets if no row provides any of those names. */
	public ?Problem $unmet = null;

	/** @var list<array{string, string}> Values beside the key that no second row may take, each as its field and a digest. */
	public array $reserves = array();

	/**
	 * If the record gets another parent: the parent's field, followed by the IDs of that parent and its ancestors.
	 *
	 * @var list<string>
	 */
	public array $moves = array();

	/**
	 * What came with the row from its review, and what the planner has decided about each cell.
	 *
	 * @internal
	 */
	public Row_Review $review;

	/**
	 * The row's slug or made-up username, which another row of the file may want too.
	 *
	 * @internal
	 */
	public ?Numbered_Name $numbered = null;

	/**
	 * The lowest number that this name may have, where a review has given the lower ones to other rows.
	 *
	 * @internal
	 */
	public int $first_number = 1;

	private bool $skipped = false;

	private bool $failed = false;

	private bool $unchanged = false;

	/** @param array<string, string> $cells By field. */
	public function __construct( int $row, string $type, array $cells ) {
		$this->row    = $row;
		$this->type   = $type;
		$this->cells  = $cells;
		$this->review = new Row_Review();
	}

	/**
	 * Reads a row of a request. A row without cells is one that the browser refused or the user left out: it is
	 * journalled with its problems, so that the job accounts for every row. The same goes for one that the review found unchanged.
	 */
	public static function from( Input $row, Settings $settings ): self {
		$plan = new self( $row->number( 'row' ), $settings->type, array() );
		foreach ( array_slice( $row->groups( 'problems' ), 0, 20 ) as $problem ) {
			$plan->report( Problem::from( $problem ) );
		}
		if ( ! $row->has( 'cells' ) ) {
			$plan->skipped   = true;
			$plan->unchanged = $row->flag( 'unchanged' );

			return $plan;
		}

		$plan->review->read_request( $row );
		$plan->first_number = max( 1, min( Numbered_Name::MAX_NUMBER, $row->number( 'number', 1 ) ) );

		$cells = $row->texts( 'cells' );
		if ( count( $cells ) !== count( $settings->fields ) ) {
			/* translators: %d: The number of a row. */
			throw Refusal::invalid( sprintf( __( 'Row %d does not have one cell for each mapped field.', 'rowferry' ), $plan->row ) );
		}
		foreach ( $settings->names() as $position => $field ) {
			$plan->cells[ $field ] = $cells[ $position ];
		}

		return $plan;
	}

	public function report( ?Problem $problem ): void {
		if ( null !== $problem ) {
			$this->problems[] = $problem;
			$this->failed     = $this->failed || Problem::ERROR === $problem->severity;
		}
	}

	/**
	 * Refuses the row.
	 *
	 * @param string $message A format, if quotes follow.
	 * @param string ...$quotes Users' text, to be shortened.
	 */
	public function fail( string $code, string $field, string $message, string ...$quotes ): void {
		$this->report( Problem::error( $code, $field, self::format( $message, $quotes ) ) );
	}

	/**
	 * Refuses the row for a value that the site does not know, and for which a value table can give another.
	 *
	 * @internal
	 *
	 * @param string $message A format, whose first placeholder is the value.
	 * @param string ...$more For the other placeholders.
	 */
	public function refuse_value( string $code, string $field, string $message, string $value, string ...$more ): void {
		$this->report( Problem::error( $code, $field, self::format( $message, array( $value, ...$more ) ) )->about_unknown( $value ) );
	}

	public function warn( string $code, string $field, string $message, string ...$quotes ): void {
		$this->report( Problem::warning( $code, $field, self::format( $message, $quotes ) ) );
	}

	public function skip( string $code, string $field, string $message, string ...$quotes ): void {
		$this->warn( $code, $field, $message, ...$quotes );
		$this->skipped = true;
	}

	/**
	 * Makes the row depend on one that creates a record under one of some names.
	 *
	 * @param list<string> $names As that row `provides` them.
	 * @param string       ...$quotes Users' text for the error that this row gets if there is no such row.
	 */
	public function await( array $names, string $code, string $field, string $message, string ...$quotes ): void {
		$this->needs = $names;
		$this->unmet = Problem::error( $code, $field, self::format( $message, $quotes ) );
	}

	/**
	 * Notes a value that must be unique, so that a review finds a row of another batch that has it too.
	 *
	 * @param string $value In the form in which it is compared.
	 */
	public function reserve( string $field, string $value ): void {
		$this->reserves[] = array( $field, Numbered_Name::digest( $field, $value ) );
	}

	/**
	 * Replaces a cell with the record's value, so that it changes nothing. A blank that changes nothing stays blank.
	 *
	 * @internal
	 */
	public function leave_alone( string $field, bool $blanks_clear ): void {
		$this->review->left_alone[] = $field;
		if ( $blanks_clear || '' !== $this->cells[ $field ] ) {
			$this->cells[ $field ] = $this->before( $field );
		}

		// The reader's warning that a rounded number is imported as written would not be true.
		$still_true     = static fn( Problem $problem ): bool => 'rounded' !== $problem->code || $field !== $problem->field;
		$this->problems = array_values( array_filter( $this->problems, $still_true ) );
	}

	/**
	 * Whether the row is neither refused nor skipped.
	 */
	public function is_open(): bool {
		return ! $this->failed && ! $this->skipped;
	}

	public function outcome(): string {
		if ( ! $this->is_open() ) {
			$passed_over = $this->unchanged ? self::UNCHANGED : self::SKIP;

			return $this->failed ? self::ERROR : $passed_over;
		}
		if ( null === $this->record ) {
			return self::CREATE;
		}

		return array() === $this->values ? self::UNCHANGED : self::UPDATE;
	}

	public function writes(): bool {
		return $this->is_open() && ( null === $this->record || array() !== $this->values );
	}

	/**
	 * A field's value before this row; blank for a new record.
	 */
	public function before( string $field ): string {
		return null === $this->record ? '' : $this->record->value( $field );
	}

	/**
	 * A field's value after this row.
	 */
	public function after( string $field ): string {
		return $this->values[ $field ] ?? $this->before( $field );
	}

	/**
	 * Names the row's record, or else its key. Two rows of a file with the same claim are duplicates.
	 */
	public function claim(): string {
		if ( null !== $this->record ) {
			return '#' . $this->record->id();
		}

		return '' === $this->key ? '' : $this->key_digest();
	}

	public function key_digest(): string {
		return substr( hash( 'sha256', $this->key ), 0, 20 );
	}

	/** @param array<string> $quotes Users' text. */
	private static function format( string $message, array $quotes ): string {
		return array() === $quotes ? $message : vsprintf( $message, array_map( array( Text::class, 'brief' ), $quotes ) );
	}
}
