<?php

declare( strict_types = 1 );

namespace Rowferry\Privacy;

use Generator;
use Rowferry\Personal_Data\Person;

/**
 * Finds the records that once had the person’s address.
 *
 * Comes first and changes nothing. When an import has taken the address from a user or a comment, the entries of
 * other imports for that record may hold the person's name and the like.
 *
 * @internal
 */
final class Former_Records extends Job_Data {

	public function locks( int $item ): array {
		return array();
	}

	public function search( Search $search, int $item, int $from ): Generator {
		$job = self::job( $item );
		if ( null === $job ) {
			return;
		}
		$person = $search->person;
		$check  = new Entry_Check( $person, $job );

		// An address that has moved on to another account says nothing about the rest of the earlier one.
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
