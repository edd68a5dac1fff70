<?php

declare( strict_types = 1 );

namespace Rowferry\Privacy;

use Generator;
use Rowferry\Jobs\Job;
use Rowferry\Personal_Data\Person;

/**
 * Finds the records that once had the person’s address.
 *
 * This search runs first and changes nothing. When an import has replaced the address of a user or a comment, the
 * entries of other imports for that record may still hold the person's name and other data.
 *
 * @internal
 */
final class Former_Records extends Job_Data {

	public function locks( int $item ): array {
		return array();
	}

	protected function search_job( Search $search, Job $job, int $from ): Generator {
		$person = $search->person;
		$check  = new Entry_Check( $person, $job );

		// If the address now belongs to an account, the other data of an account that had it earlier is not the person's.
		if ( '' === $check->kind || ( Person::USER === $check->kind && array() !== $person->all( Person::USER ) ) ) {
			return;
		}

		foreach ( self::pages( $job, $from ) as $next => $entries ) {
			foreach ( $entries as $entry ) {
				if ( $person->has_address( $check->earlier_address( $entry ) ) ) {
					$person->add( Person::FORMER, array( "{$check->kind}:{$entry->record_id}" ) );
				}
			}

			yield $next;
		}
	}
}
