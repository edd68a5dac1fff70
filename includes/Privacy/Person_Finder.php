<?php

declare( strict_types = 1 );

namespace Rowferry\Privacy;

use Rowferry\Api\Entry;
use Rowferry\Database\Schema;
use Rowferry\Database\Sql;
use Rowferry\Personal_Data\Addresses;
use Rowferry\Personal_Data\Person;
use Rowferry\Records\Source_Ids;

/**
 * Works out who an address belongs to.
 *
 * From an address to its account, from there to the addresses that imports have replaced, and to the comments of all
 * of those.
 *
 * @internal
 */
final class Person_Finder {

	/**
	 * Adds what the site knows about an address to a person.
	 */
	public static function complete( Person $person, string $address ): void {
		$wpdb  = Sql::db();
		$users = self::records( $address, Person::USER, $wpdb->users, 'ID', 'user_email' );
		$person->add( Person::USER, $users );
		$person->add( Person::NAME, Former_Owners::names( $users ) );
		// The noted login counts only while the noted account does, which may have another address by now.
		if ( array() !== array_intersect( Former_Owners::of( $address, Person::USER ), $users ) ) {
			$person->add( Person::NAME, Former_Owners::of( $address, Person::NAME ) );
		}

		foreach ( array_merge( array( $address ), self::earlier_addresses( $users ) ) as $one ) {
			$person->add( Person::NAME, array( Person::digest( 'address', $one ) ) );
			$person->add( Person::COMMENT, self::records( $one, Person::COMMENT, $wpdb->comments, 'comment_ID', 'comment_author_email' ) );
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
			// The collation may take ánn for ann.
			foreach ( Sql::rows( "SELECT {$id} AS id, {$email} AS email FROM {$table} WHERE {$email} = %s", $address ) as $row ) {
				if ( Addresses::normal( $row['email'] ) === Addresses::normal( $address ) ) {
					$ids[] = $row['id'];
				}
			}
		}

		return array_values( $ids );
	}

	/**
	 * The addresses that some accounts had before an import. One that another account has now is that person's.
	 *
	 * @param list<string> $users Their IDs.
	 * @return list<string>
	 */
	private static function earlier_addresses( array $users ): array {
		$addresses = array();
		foreach ( array() === $users ? array() : self::jobs_of_users() as $job ) {
			foreach ( Sql::rows( 'SELECT * FROM ' . Schema::journal() . ' WHERE job_id = %d AND record_id IN (%s)', $job, $users ) as $row ) {
				$address = Entry::from_row( $row )->intent['column:user_email'] ?? '';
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

	/**
	 * The imports of users.
	 *
	 * @return list<string> Their IDs.
	 */
	private static function jobs_of_users(): array {
		return Sql::column( 'SELECT id FROM ' . Schema::jobs() . ' WHERE details LIKE %s', '%"target":"users"%' );
	}
}
