<?php

declare( strict_types = 1 );

namespace Rowferry\Privacy;

use Generator;
use Rowferry\Database\Schema;
use Rowferry\Database\Sql;
use Rowferry\Jobs\Job;
use Rowferry\Personal_Data\Addresses;
use Rowferry\Personal_Data\Details;
use Rowferry\Personal_Data\Person;
use Rowferry\Personal_Data\Row_Check;
use stdClass;

/**
 * Personal data in a job’s details and choices.
 *
 * A file's name, its headers and its settings can have an address, and the choices hold the cells that the user has
 * corrected in the review. This search runs after the journal's, which finds out which rows are the person's.
 *
 * @internal
 */
final class Job_Details_Data extends Job_Data {

	protected function search_job( Search $search, Job $job, int $from ): Generator {
		$person = $search->person;
		$stored = Sql::rows( 'SELECT details, choices FROM ' . Schema::jobs() . ' WHERE id = %d', $job->id )[0];
		$is_own = $person->has( Person::USER, (string) $job->user_id );

		if ( $search->erases ) {
			$search->count( 'own_jobs', (int) $is_own );
			$choices = rawurlencode( self::redact_choices( $person, $job->id, rawurldecode( $stored['choices'] ) ) );
			if ( $choices !== $stored['choices'] ) {
				Sql::execute( 'UPDATE ' . Schema::jobs() . " SET choices = %s WHERE id = %d AND choices <> ''", $choices, $job->id );
				$search->count( 'settings' );
			}
			$search->count( 'settings', (int) Details::erase( $person, Schema::jobs(), $job->id ) );
		} else {
			if ( $is_own ) {
				/* translators: %s: A date. */
				$where = Found_Data::dated( __( 'An import that you started on %s', 'rowferry' ), $job->created_at );
				$cells = array( __( 'File', 'rowferry' ) => $job->details->text( 'file_name', '' ) );
				$search->found->add( "job-{$job->id}", $where, $cells, Row_Check::OWN );
			}
			/* translators: %s: A date. */
			$where = Found_Data::dated( __( 'The settings and corrections of an import of %s', 'rowferry' ), $job->created_at );
			$search->found->add( "choices-{$job->id}", $where, $stored, Row_Check::MENTION );
		}

		yield from array();
	}

	/**
	 * Replaces every corrected cell of the person's rows by Addresses::ERASED, which makes a continued import skip the row.
	 */
	public static function redact_choices( Person $person, int $job, string $json ): string {
		$choices = json_decode( $json );
		$edits   = $choices instanceof stdClass ? $choices->mapping->fixes->edits ?? null : null;
		if ( ! $edits instanceof stdClass ) {
			return Details::redact( $person, $json );
		}

		$changed = false;
		foreach ( get_object_vars( $edits ) as $row => $cells ) {
			$is_theirs = $person->has( Person::ROW, "{$job}:{$row}" ) || $person->is_mentioned_in( (string) wp_json_encode( $cells ) );
			if ( $is_theirs && $cells instanceof stdClass ) {
				foreach ( get_object_vars( $cells ) as $column => $cell ) {
					$cells->$column = Addresses::ERASED;
					$changed        = $changed || Addresses::ERASED !== $cell;
				}
			}
		}

		return Details::redact( $person, $changed ? (string) wp_json_encode( $choices ) : $json );
	}
}
