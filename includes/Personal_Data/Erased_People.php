<?php

declare( strict_types = 1 );

namespace Rowferry\Personal_Data;

use Rowferry\Api\Plan;
use Rowferry\Api\Problem;
use Rowferry\Database\Sql;
use Rowferry\Jobs\Job;
use Rowferry\Runtime\Input;

/**
 * Keeps erased people out of unfinished work.
 *
 * An unfinished import gets the rest of its rows from a file that no erasure can reach, and an unfinished export reads
 * records that the erasure may have left. So the details of both name the people who have been erased since the start.
 *
 * @internal
 */
final class Erased_People {

	/** The code of the warning on a row that is skipped, and the key in the details. */
	public const CODE = 'erased';

	private Person $people;

	private Row_Check $check;

	/** @param Input $settings The job's settings. */
	public function __construct( Person $people, Input $settings ) {
		$this->people = $people;
		$this->check  = new Row_Check( $people, $settings, false );
	}

	/**
	 * The people who were erased while a job was running; null when there are none.
	 */
	public static function of_job( Job $job ): ?self {
		$people = self::in( $job->details );

		return null === $people ? null : new self( $people, $job->details->group( 'settings' ) );
	}

	/**
	 * The erased people whom the details of a job or a task name, merged into one Person; null when there are none.
	 */
	public static function in( Input $details ): ?Person {
		return $details->has( self::CODE ) ? Person::from( $details->group( self::CODE ) ) : null;
	}

	/** @param string $where The SQL condition for them. */
	public static function add( Person $person, string $table, string $where ): void {
		$add = static function ( string $json ) use ( $person ): string {
			$people = self::in( Input::from_json( $json ) ) ?? new Person();
			foreach ( array( Person::USER, Person::COMMENT, Person::NAME ) as $kind ) {
				$people->add( $kind, $person->all( $kind ) );
			}

			return (string) wp_json_encode( array_merge( (array) json_decode( $json ), array( self::CODE => $people ) ) );
		};

		foreach ( Sql::column( "SELECT id FROM {$table} WHERE {$where}" ) as $id ) {
			Details::change( $table, (int) $id, $add );
		}
	}

	/**
	 * Replaces the plans that are about these people, or mention them, by plans that skip their rows.
	 *
	 * @param array<int, Plan> $plans By row. Before planning only their cells are checked; afterwards their records too.
	 * @return array<int, Plan>
	 */
	public function skip( array $plans ): array {
		foreach ( $plans as $row => $plan ) {
			if ( $this->has_record( $plan ) || Row_Check::OTHER !== $this->level( $plan->cells, $plan->problems ) ) {
				$plans[ $row ] = new Plan( $row, $plan->type, array() );
				$plans[ $row ]->skip( self::CODE, '', self::reason() );
			}
		}

		return $plans;
	}

	/**
	 * Replaces the staged rows that are about these people, or mention them, by rows without cells, which count as skipped.
	 *
	 * @param list<Input>  $rows   As the REST API takes them.
	 * @param list<string> $fields The job's fields.
	 * @return list<Input>
	 */
	public function skip_staged( array $rows, array $fields ): array {
		foreach ( $rows as $index => $row ) {
			if ( Row_Check::OTHER !== $this->staged_level( $row, $fields ) ) {
				$rows[ $index ] = new Input(
					array(
						'row'      => $row->number( 'row' ),
						'problems' => array( Problem::warning( self::CODE, '', self::reason() )->jsonSerialize() ),
					)
				);
			}
		}

		return $rows;
	}

	/**
	 * How closely a staged row concerns these people, as a constant of Row_Check.
	 *
	 * @param list<string> $fields The job's fields.
	 */
	public function staged_level( Input $row, array $fields ): int {
		$problems = array_map( array( Problem::class, 'from' ), $row->groups( 'problems' ) );

		return $this->level( Stored_Csv::by_field( $fields, $row->texts( 'cells' ) ), $problems );
	}

	/**
	 * The same for any row to import. A row has Addresses::ERASED where an erasure has replaced a correction of the user's.
	 *
	 * @param array<string> $cells    By field.
	 * @param list<Problem> $problems Those that the browser has found.
	 */
	private function level( array $cells, array $problems ): int {
		$level = $this->check->level( $cells );
		if ( Row_Check::OTHER !== $level ) {
			return $level;
		}
		$messages        = implode( "\n", array_column( $problems, 'message' ) );
		$has_placeholder = false !== strpos( $messages . implode( "\n", $cells ), Addresses::ERASED );

		return $has_placeholder || $this->people->is_mentioned_in( $messages ) ? Row_Check::MENTION : Row_Check::OTHER;
	}

	private function has_record( Plan $plan ): bool {
		$kind = $this->check->kind;
		if ( '' === $kind ) {
			return false;
		}

		return $this->people->has( $kind, 'meta' === $this->check->target ? $plan->after( "{$kind}_id" ) : $plan->before( 'ID' ) );
	}

	private static function reason(): string {
		return __( 'This row was skipped, because it has the data of a person who has been erased since the import began.', 'rowferry' );
	}
}
