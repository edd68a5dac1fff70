<?php

declare( strict_types = 1 );

namespace Rowferry\Privacy;

use Rowferry\Database\Schema;
use Rowferry\Database\Sql;
use Rowferry\Jobs\Journal;
use Rowferry\Personal_Data\Addresses;
use Rowferry\Personal_Data\Person;
use Rowferry\Records\Source_Ids;

/**
 * Finds everything that identifies the owner of an address: their account, the addresses of that account which imports
 * have replaced, and the comments written under any of them.
 *
 * @internal
 */
final class Person_Finder {

	public static function complete( Person $person, string $address ): void {
		$wpdb  = Sql::db();
		$users = self::records( $address, Person::USER, $wpdb->users, 'ID', 'user_email' );
		$person->add( Person::USER, $users );
		$person->add( Person::NAME, Former_Owners::names( $users ) );
		// The noted login counts only while the noted account does, which may have another address by now.
		if ( array() !== array_intersect( Former_Owners::of( $address, Person::USER ), $users ) ) {
			$person->add( Person::NAME, Former_Owners::of( $address, Person::NAME ) );
		}

		foreach ( array( $address, ...self::earlier_addresses( $users ) ) as $own_address ) {
			$comments = self::records( $own_address, Person::COMMENT, $wpdb->comments, 'comment_ID', 'comment_author_email' );
			$person->add( Person::NAME, array( Person::digest( 'address', $own_address ) ) );
			$person->add( Person::COMMENT, $comments );
		}
		if ( array() !== $users ) {
			$person->add( Person::COMMENT, Sql::column( "SELECT comment_ID FROM {$wpdb->comments} WHERE user_id IN (%d)", $users ) );
		}

		foreach ( array_chunk( $person->all( Person::COMMENT ), 1000 ) as $comments ) {
			foreach ( ( new Source_Ids( Person::COMMENT ) )->of( array_map( 'intval', $comments ) ) as $source_id ) {
				$person->add( Person::NAME, array( Person::digest( 'comment:source_id', $source_id ) ) );
			}
		}
	}

	/**
	 * The records that have an address, or had it when they were deleted or anonymised.
	 *
	 * @return list<string> Their IDs.
	 */
	private static function records( string $address, string $kind, string $table, string $id, string $email ): array {
		$ids = Former_Owners::of( $address, $kind );
		// Some databases hand a deleted record's ID out again.
		$ids = array_diff( $ids, Sql::column( "SELECT {$id} FROM {$table} WHERE {$id} IN (%d) AND {$email} <> ''", $ids ) );

		if ( Sql::can_hold( $table, $email, $address ) ) {
			// The collation may treat ánn and ann as equal.
			foreach ( Sql::rows( "SELECT {$id} AS id, {$email} AS email FROM {$table} WHERE {$email} = %s", $address ) as $row ) {
				if ( Addresses::normal( $row['email'] ) === Addresses::normal( $address ) ) {
					$ids[] = $row['id'];
				}
			}
		}

		return array_values( $ids );
	}

	/**
	 * The addresses that some accounts had before an import, except those that another account has now.
	 *
	 * @param list<string> $users Their IDs.
	 * @return list<string>
	 */
	private static function earlier_addresses( array $users ): array {
		if ( array() === $users ) {
			return array();
		}

		$addresses = array();
		foreach ( Sql::column( 'SELECT id FROM ' . Schema::jobs() . ' WHERE details LIKE %s', '%"target":"users"%' ) as $job ) {
			$entries = Journal::query( 'SELECT * FROM ' . Schema::journal() . ' WHERE job_id = %d AND record_id IN (%s)', $job, $users );
			foreach ( $entries as $entry ) {
				$address = $entry->intent['column:user_email'] ?? '';
				if ( '' !== $address && ! self::is_taken( $address, $users ) ) {
					$addresses[] = $address;
				}
			}
		}

		return array_values( array_unique( $addresses ) );
	}

	/**
	 * Whether an address is that of another account.
	 *
	 * @param list<string> $users The person's own accounts.
	 */
	private static function is_taken( string $address, array $users ): bool {
		return array() !== array_diff( self::records( $address, Person::USER, Sql::db()->users, 'ID', 'user_email' ), $users );
	}
}
