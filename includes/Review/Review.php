<?php

declare( strict_types = 1 );

namespace Rowferry\Review;

use Rowferry\Api\Internal\Expectation;
use Rowferry\Api\Plan;
use Rowferry\Api\Problem;
use Rowferry\Formats\Csv\Row;
use Rowferry\Formats\Csv\Spool;
use Rowferry\Import\Planner;
use Rowferry\Import\Remaining_Rows;
use Rowferry\Import\Review_Contract;
use Rowferry\Import\Rows;
use Rowferry\Jobs\Journal;
use Rowferry\Recipe\Recipe;
use Rowferry\Runtime\Input;
use Rowferry\Runtime\Memory;
use Rowferry\Runtime\Text;
use Rowferry\Summary\Effect_Counts;
use Rowferry\Summary\Row_Effects;

/**
 * The dry run of a whole file. An import writes only the rows that its review has accepted. The results wait on disk.
 *
 * @internal
 */
final class Review {

	private const BATCH = 500;

	/** Once a file has proved this long, an index of its key costs less than a scan for each batch. */
	private const ROWS_BEFORE_AN_INDEX = 3000;

	public Recipe $recipe;

	/** @var array<string, int> How many rows have each outcome. */
	public array $counts = array();

	/** @var array<int, int> The rows that have to wait for their parents, each with its level from 1. */
	public array $levels = array();

	/** What the rows do, for the summary. */
	public Effect_Counts $effects;

	public Unknown_Values $unknown;

	private Spool $spool;

	/** Where the spool has the `note` of each row. A new row without a problem or a number needs none. */
	private Disk_Map $places;

	private function __construct() {}

	/**
	 * @param Journal|null        $journal     That of the interrupted job which these rows continue.
	 * @param callable(int): void $after_batch Takes the number of rows that have been planned so far.
	 */
	public static function run( Recipe $recipe, Planner $planner, ?Journal $journal, callable $after_batch ): self {
		$review          = new self();
		$review->recipe  = $recipe;
		$review->effects = new Effect_Counts();
		$review->unknown = new Unknown_Values();
		$review->spool   = Spool::open();
		$review->places  = Disk_Map::open();
		$settings        = clone $recipe->settings;
		$numbering       = new Numbering( $review->places );
		$across_rows     = new Cross_Row_Check( $review->places, $numbering, $settings );
		$pass            = wp_generate_uuid4();
		$plan_rows       = static function ( array $rows ) use ( $planner, $settings, $journal ): array {
			return Remaining_Rows::plan( $planner, $settings, Rows::plans( $rows, $settings ), $journal );
		};

		$numbering->read_logins( $recipe );
		foreach ( Row::batches( $recipe->table->rows(), self::BATCH ) as $rows ) {
			$settings->pass = array_sum( $review->counts ) >= self::ROWS_BEFORE_AN_INDEX ? $pass : '';
			$inputs         = array_map( array( $recipe, 'read' ), $rows );
			$plans          = $numbering->plan( $inputs, $plan_rows );
			$effects        = Row_Effects::of( $settings, $plans );
			foreach ( $plans as $plan ) {
				$was_open = $plan->is_open();
				$across_rows->enter( $plan, $inputs[ $plan->row ]->map( 'uniques' ) );
				// A row that clashes with an earlier one does nothing.
				$review->enter( $plan, $was_open && ! $plan->is_open() ? array() : $effects[ $plan->row ] );
			}
			Memory::release();
			$after_batch( array_sum( $review->counts ) );
		}

		list( $review->levels, $orphans ) = $across_rows->settle();
		foreach ( $orphans as $row => $parents ) {
			$review->refuse_orphan( $row, $parents );
		}

		return $review;
	}

	/**
	 * A row's outcome and problems, after the checks across rows.
	 *
	 * @return array{string, list<Problem>}
	 */
	public function result( int $row ): array {
		$note = $this->note( $row );

		return array( $note->text( 'outcome', Plan::CREATE ), array_map( array( Problem::class, 'from' ), $note->groups( 'problems' ) ) );
	}

	/**
	 * A row as the importer takes it. A row that the review did not accept is only recorded, even if the site would take it by now.
	 */
	public function to_send( Row $row ): Input {
		list( $outcome, $problems ) = $this->result( $row->number );
		if ( Plan::CREATE === $outcome || Plan::UPDATE === $outcome ) {
			$note   = $this->note( $row->number );
			$expect = $note->text( 'expect', Expectation::NEW_RECORD );
			$input  = new Input( compact( 'expect' ) + $this->recipe->read( $row )->jsonSerialize() );

			return Numbering::with_number( $input, $note->number( 'number', 1 ) );
		}

		return new Input(
			array(
				'row'       => $row->number,
				'problems'  => array_map( 'get_object_vars', $problems ),
				'unchanged' => Plan::UNCHANGED === $outcome,
			)
		);
	}

	/** @param array<string, string> $effects The row's. */
	private function enter( Plan $plan, array $effects ): void {
		$note = array_filter( array( 'problems' => $plan->problems ) );
		if ( Plan::UPDATE === $plan->outcome() ) {
			$note['expect'] = Review_Contract::expectation( $plan );
		}
		if ( null !== $plan->numbered && $plan->numbered->number > 1 ) {
			$note['number'] = $plan->numbered->number;
		}
		if ( $plan->is_open() && null !== $plan->unmet ) {
			$note['unmet'] = $plan->unmet;
			$note['cell']  = Text::brief( $plan->cells[ $plan->unmet->field ] ?? '' );
			// The row fails later if its parent's row does, and a name in an effect could not be removed again.
			$note['effects'] = array_keys( $effects );
			$effects         = array_fill_keys( $note['effects'], '' );
		}
		$this->effects->add( $effects );
		$this->unknown->add( $plan );
		$this->keep( $plan->row, $plan->outcome(), $note );
	}

	/**
	 * @param array<string, mixed> $note The row's `problems`, what to `expect` of an update, and what is `unmet` about a
	 *                                   `cell` if its parent stays out.
	 */
	private function keep( int $row, string $outcome, array $note ): void {
		$this->counts[ $outcome ] = ( $this->counts[ $outcome ] ?? 0 ) + 1;
		if ( array() !== $note || Plan::CREATE !== $outcome ) {
			$this->places->set( "note {$row}", $this->spool->put( compact( 'outcome' ) + $note ) );
		}
	}

	private function note( int $row ): Input {
		$place = $this->places->get( "note {$row}" );

		return null === $place ? new Input( array() ) : Input::from_json( $this->spool->get( $place ) );
	}

	/**
	 * Fails a row whose parent does not go in.
	 *
	 * @param list<int> $parents The two rows that its parent's cell could mean, if that is the cause.
	 */
	private function refuse_orphan( int $row, array $parents ): void {
		$note    = $this->note( $row );
		$problem = Problem::from( $note->group( 'unmet' ) );
		if ( array() !== $parents ) {
			/* translators: 1: The text of a cell, 2: The number of a row, 3: The number of another row. */
			$message = __( '“%1$s” could mean row %2$d or row %3$d. Give those rows source IDs, and refer to one.', 'rowferry' );
			$problem = Problem::error( 'ambiguous_parent', $problem->field, sprintf( $message, $note->text( 'cell' ), ...$parents ) );
		}
		$this->effects->remove( $note->texts( 'effects' ) );
		--$this->counts[ $note->text( 'outcome' ) ];
		$this->keep( $row, Plan::ERROR, array( 'problems' => array( $problem ) ) );
	}
}
