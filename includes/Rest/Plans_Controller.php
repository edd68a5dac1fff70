<?php

declare( strict_types = 1 );

namespace Rowferry\Rest;

use Rowferry\Api\Plan;
use Rowferry\Api\Problem;
use Rowferry\Import\Planner;
use Rowferry\Import\Remaining_Rows;
use Rowferry\Import\Review_Contract;
use Rowferry\Import\Rows;
use Rowferry\Jobs\Jobs;
use Rowferry\Jobs\Journal;
use Rowferry\Runtime\Input;
use Rowferry\Runtime\Text;
use Rowferry\Summary\Effect_Counts;
use Rowferry\Summary\Row_Effects;
use Rowferry\Summary\Sentence;
use Rowferry\Summary\Summary;
use Rowferry\Targets\Settings_Reader;
use Rowferry\Targets\Targets;

/**
 * The routes of a dry run. Nothing is kept between batches: the client compares the rows' claims and needs across them.
 *
 * @internal
 */
final class Plans_Controller {

	/** A site's value that the import keeps is only shown, so its start is enough. */
	private const KEPT_LENGTH = 300;

	private Targets $targets;

	private Jobs $jobs;

	private Planner $planner;

	public function __construct( Targets $targets, Jobs $jobs, Planner $planner ) {
		$this->jobs    = $jobs;
		$this->targets = $targets;
		$this->planner = $planner;
	}

	public function register_routes(): void {
		Routes::add( 'POST /plans', 'import', array( $this, 'plan' ) );
		Routes::add( 'POST /summary', 'import', array( $this, 'summarise' ) );
	}

	/** @return array{results: list<array<string, mixed>>} */
	public function plan( Input $input ): array {
		$settings = Settings_Reader::read( $input->group( 'settings' ), $this->targets );
		$plans    = Rows::plans( $input->groups( 'rows' ), $settings );

		$settings->pass = $input->text( 'pass' );

		$journal = $input->has( 'job' ) ? new Journal( $this->jobs->get( $input->number( 'job' ) ) ) : null;
		$plans   = Remaining_Rows::plan( $this->planner, $settings, $plans, $journal );

		$secret   = array_column( $settings->target->fields( $settings->type )->all(), 'secret', 'name' );
		$effects  = Row_Effects::of( $settings, $plans );
		$describe = static fn( Plan $plan ): array => self::describe( $plan, $effects[ $plan->row ], $secret );

		return array( 'results' => array_map( $describe, $plans ) );
	}

	/** @return array{summary: list<Sentence>} */
	public function summarise( Input $input ): array {
		$settings = Settings_Reader::read( $input->group( 'settings' ), $this->targets );
		$summary  = new Summary( $settings, Effect_Counts::from( $input->groups( 'effects' ) ) );

		return array( 'summary' => $summary->sentences( $input->texts( 'left_out' ) ) );
	}

	/** An object, since a plugin that calls the route in PHP reads its properties. */
	private static function describe_problem( Problem $problem ): object {
		$unknown = $problem->unknown_value();

		return '' === $unknown ? $problem : (object) ( $problem->jsonSerialize() + compact( 'unknown' ) );
	}

	/**
	 * A plan as the API gives it, without its empty parts.
	 *
	 * @param array<string, string> $effects What the row adds to the summary.
	 * @param array<string, bool>   $secret  Whether each field is secret, by its name.
	 * @return array<string, mixed>
	 */
	private static function describe( Plan $plan, array $effects, array $secret ): array {
		$result = array(
			'row'      => $plan->row,
			'outcome'  => $plan->outcome(),
			'problems' => array_map( array( self::class, 'describe_problem' ), $plan->problems ),
			'effects'  => $effects,
		);
		if ( $plan->is_open() ) {
			$result += array(
				'claim'     => $plan->claim(),
				'additions' => $plan->additions,
				'reserves'  => $plan->reserves,
				'moves'     => $plan->moves,
				'provides'  => $plan->provides,
				'needs'     => $plan->needs,
				'unmet'     => $plan->unmet,
			);
		}
		if ( $plan->writes() ) {
			$result['expect']   = Review_Contract::expectation( $plan );
			$result['numbered'] = $plan->numbered;
		}
		$result['conflicts'] = $plan->review->conflicts;
		if ( null !== $plan->record && ( $plan->is_open() || array() !== $plan->review->conflicts ) ) {
			$result['id']    = $plan->record->id();
			$result['label'] = Text::brief( $plan->record->label() );
			foreach ( array_merge( $plan->review->reformatted, $plan->review->untouched ) as $field ) {
				$result['kept'][ $field ] = Text::brief( $plan->before( $field ), self::KEPT_LENGTH );
			}
		}
		if ( $plan->is_open() && null !== $plan->record ) {
			foreach ( $plan->values as $field => $value ) {
				$change                      = array( $plan->before( $field ), $value );
				$result['changes'][ $field ] = empty( $secret[ $field ] ) ? $change : preg_replace( '/.+/s', '••••••', $change );
			}
		}

		return array_filter( $result, static fn( $part ): bool => array() !== $part && '' !== $part && null !== $part );
	}
}
