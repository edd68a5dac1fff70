<?php

declare( strict_types = 1 );

namespace Rowferry\Privacy;

use Generator;
use Rowferry\Database\Schema;
use Rowferry\Database\Sql;
use Rowferry\Personal_Data\Addresses;
use Rowferry\Personal_Data\Details;
use Rowferry\Personal_Data\Person;
use Rowferry\Personal_Data\Row_Check;
use stdClass;

/**
 * Personal data in a job’s details and choices.
 *
 * A file's name, its headers and its settings can have an address, and the choices hold the cells that the user has
 * corrected in the review. Comes after the journal, which tells which rows are the person's.
 *
 * @internal
 */
final class Job_Details_Data extends Job_Data {

	public function search( Search $search, int $item, int $from ): Generator {
		$job = self::job( $item );
		if ( null === $job ) {
			return;
		}
		$person = $search->person;
		$stored = Sql::rows( 'SELECT details, choices FROM ' . Schema::jobs() . ' WHERE id = %d', $item )[0];
		$is_own = $person->has( Person::USER, (string) $job->user_id );

		if ( $search->erases ) {
			$search->count( 'own_jobs', (int) $is_own );
			$choices = rawurlencode( self::redact_choices( $person, $item, rawurldecode( $stored['choices'] ) ) );
			if ( $choices !== $stored['choices'] ) {
				Sql::execute( 'UPDATE ' . Schema::jobs() . " SET choices = %s WHERE id = %d AND choices <> ''", $choices, $item );
				$search->count( 'settings' );
			}
			$search->count( 'settings', (int) Details::change( Schema::jobs(), $item, static fn( string $json ): string => Details::redact( $person, $json ) ) );
		} else {
			$date = (string) wp_date( 'Y-m-d', $job->created_at );
			if ( $is_own ) {
				/* translators: %s: A date. */
				$place = sprintf( __( 'An import that you started on %s', 'rowferry' ), $date );
				$search->found->add( "job-{$item}", $place, array( __( 'File', 'rowferry' ) => $job->details->text( 'file_name', '' ) ), Row_Check::OWN );
			}
			/* translators: %s: A date. */
			$search->found->add( "choices-{$item}", sprintf( __( 'The settings and corrections of an import of %s', 'rowferry' ), $date ), $stored, Row_Check::MENTION );
		}

		yield from array();
	}

	/**
	 * Every corrected cell of the person's rows becomes the placeholder, for which a continued import skips the row.
	 */
	public static function redact_choices( Person $person, int $job, string $json ): string {
		$choices = json_decode( $json );
		$edits   = $choices instanceof stdClass ? $choices->mapping->fixes->edits ?? null : null;
		$changed = false;

		foreach ( $edits instanceof stdClass ? get_object_vars( $edits ) : array() as $row => $cells ) {
			$is_theirs = $person->has( Person::ROW, "{$job}:{$row}" ) || '' !== $person->address_in( (string) wp_json_encode( $cells ) );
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
