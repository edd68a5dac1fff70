<?php

declare( strict_types = 1 );

namespace Rowferry\Privacy;

use Rowferry\Database\Schema;
use Rowferry\Database\Sql;
use Rowferry\Jobs\Retention;
use Rowferry\Personal_Data\Person;
use Rowferry\Records\Key_Index;
use Rowferry\Records\Source_Ids;
use Rowferry\Runtime\Failure;
use WP_Comment;

/**
 * Remembers which address a deleted or anonymised record had.
 *
 * The journal and stored exports often know a record by its ID alone. Once an account is deleted or a comment is
 * anonymised, no address leads to that ID any more. So the ID is noted under a digest of the address, in the table of
 * Key_Index, with the period in which the last of the stored data expires. That table's purge then removes the note.
 *
 * @internal
 */
final class Former_Owners {

	/** What each kind of note has in the column `hash`. The noted value is in `row_id`. */
	private const KINDS = array(
		Person::USER    => 1,
		Person::COMMENT => 2,
		Person::NAME    => 3,
	);

	/**
	 * Runs before a user is deleted, or removed from a site of a network.
	 *
	 * @param mixed $id The user's ID.
	 */
	public static function note_user( $id ): void {
		$user = is_numeric( $id ) ? get_userdata( (int) $id ) : false;
		if ( false !== $user ) {
			self::note( $user->user_email, Person::USER, (string) $user->ID );
		}
	}

	/**
	 * Runs before a comment is deleted.
	 *
	 * @param mixed $id      The comment's ID.
	 * @param mixed $comment The comment.
	 */
	public static function note_deleted_comment( $id, $comment = null ): void {
		if ( $comment instanceof WP_Comment ) {
			self::note( $comment->comment_author_email, Person::COMMENT, (string) $comment->comment_ID );
		}
	}

	/**
	 * Runs before core's eraser anonymises a comment.
	 *
	 * @param mixed $answer  Whether the comment may be anonymised.
	 * @param mixed $comment The comment.
	 * @return mixed The answer, unchanged.
	 */
	public static function note_anonymised_comment( $answer, $comment = null ) {
		self::note_deleted_comment( 0, $comment );

		return $answer;
	}

	/**
	 * The digests of the logins, nicenames and source IDs of some users, by which a row can refer to them too.
	 *
	 * @param array<int|string> $ids User IDs.
	 * @return list<string>
	 */
	public static function names( array $ids ): array {
		$names = array();
		foreach ( Sql::rows( 'SELECT user_login, user_nicename FROM ' . Sql::db()->users . ' WHERE ID IN (%d)', $ids ) as $user ) {
			$names[] = Person::digest( 'user_login', strtolower( $user['user_login'] ) );
			$names[] = Person::digest( 'user_nicename', strtolower( $user['user_nicename'] ) );
		}
		foreach ( ( new Source_Ids( Person::USER ) )->of( array_map( 'intval', $ids ) ) as $source_id ) {
			$names[] = Person::digest( 'user:source_id', $source_id );
		}

		return $names;
	}

	/** @return list<string> IDs, or digests for Person::NAME. */
	public static function of( string $address, string $kind ): array {
		return Sql::column( 'SELECT row_id ' . self::from( $address ) . ' AND hash = %d', self::KINDS[ $kind ] );
	}

	public static function forget( string $address ): void {
		Sql::execute( 'DELETE ' . self::from( $address ) );
	}

	private static function from( string $address ): string {
		$scope = Person::digest( 'address', $address );

		return 'FROM ' . Schema::keys() . ' WHERE period >= ' . ( self::period( time() ) - 1 ) . " AND scope = {$scope}";
	}

	/**
	 * Notes a record's ID, and a user's names too, unless Rowferry holds no data that they could lead to.
	 */
	private static function note( string $address, string $kind, string $id ): void {
		try {
			$until = '' !== $address && Schema::is_installed() ? self::last_expiry() : 0;
			if ( $until <= time() ) {
				return;
			}

			$notes = array(
				$kind        => array( $id ),
				Person::NAME => Person::USER === $kind ? self::names( array( $id ) ) : array(),
			);
			$rows  = array();
			foreach ( $notes as $noted => $values ) {
				foreach ( $values as $value ) {
					$rows[] = array(
						'period' => self::period( $until ),
						'scope'  => Person::digest( 'address', $address ),
						'hash'   => self::KINDS[ $noted ],
						'row_id' => $value,
					);
				}
			}
			Sql::insert( Schema::keys(), $rows, 'INSERT IGNORE' );
		} catch ( Failure $refusal ) {
			// A fault of our tables must not keep anyone from deleting a user or a comment. wpdb has logged it.
			return;
		}
	}

	private static function last_expiry(): int {
		$last_job  = 'SELECT MAX(created_at) FROM ' . Schema::jobs();
		$last_task = 'SELECT MAX(expires_at) FROM ' . Schema::tasks();
		$row       = Sql::rows( "SELECT ({$last_job}) AS job, ({$last_task}) AS task" )[0];

		return max( (int) $row['job'] + Retention::seconds(), (int) $row['task'] );
	}

	/**
	 * The period of a note that must be purged by a given time. Key_Index's purge spares the last two periods, and no
	 * longer runs once the last job is gone.
	 */
	private static function period( int $time ): int {
		return intdiv( $time, Key_Index::PERIOD ) - 2;
	}
}
