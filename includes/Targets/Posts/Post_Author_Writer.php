<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Posts;

use Rowferry\Api\Plan;
use Rowferry\Api\Refusal;
use Rowferry\Database\Sql;
use Rowferry\Records\Authors\Author_Accounts;
use Rowferry\Records\Authors\Author_Name;
use Rowferry\Records\References\User_Lookup;
use Rowferry\Records\Undo_Checks\Side_Notes;

/**
 * Turns the planned authors of posts into user IDs, and creates the users that are missing. The first row of a batch that
 * names a new author creates the user. Later batches are planned afresh, and find that user like any other.
 *
 * @internal
 */
final class Post_Author_Writer {

	public Author_Accounts $accounts;

	private Side_Notes $notes;

	private User_Lookup $users;

	/** @var array<string> The names of the batch's new authors, by `Author_Name::key()`. */
	private array $expected = array();

	/** @var array<int> The IDs of those that exist by now, by the same key. */
	private array $created = array();

	public function __construct( Author_Accounts $accounts, Side_Notes $notes ) {
		$this->accounts = $accounts;
		$this->notes    = $notes;
		$this->users    = new User_Lookup();
	}

	/** @return list<string> The tables that the batch's new authors go into. */
	public function tables(): array {
		return array() === $this->expected ? array() : array( Sql::db()->users, Sql::db()->usermeta );
	}

	/** @return array<string, string> The authors' share of a plan's intent. */
	public function intent( Plan $plan ): array {
		if ( ! isset( $plan->additions[ Post_Authors::FIELD ], $plan->values[ Post_Authors::FIELD ] ) ) {
			return array();
		}
		$name = $plan->values[ Post_Authors::FIELD ];

		$this->expected[ Author_Name::key( $name ) ] = $name;

		return array( Author_Accounts::MARK => 'rowferry-' . bin2hex( random_bytes( 12 ) ) );
	}

	/**
	 * The author of a plan's post: the current user, if the row names none.
	 *
	 * @param array<string, string> $intent The plan's.
	 * @throws Refusal When the user cannot be created.
	 */
	public function id( Plan $plan, array $intent ): int {
		$cell = $plan->values[ Post_Authors::FIELD ] ?? null;
		if ( null === $cell ) {
			return get_current_user_id();
		}
		if ( ! isset( $plan->additions[ Post_Authors::FIELD ] ) ) {
			return $this->users->find( $cell )->ID ?? get_current_user_id();
		}

		$key = Author_Name::key( $cell );
		if ( ! isset( $this->created[ $key ] ) ) {
			$others = array_diff_key( $this->expected, array( $key => true ) );

			$this->created[ $key ] = $this->accounts->create( $cell, $intent[ Author_Accounts::MARK ], $others, $this->notes, $plan->row );
		}

		return $this->created[ $key ];
	}

	/**
	 * Deletes a new author, whom a later row of the batch then creates again.
	 *
	 * @return bool Whether the user is gone.
	 */
	public function delete( int $id ): bool {
		$is_gone = $this->accounts->delete( $id );
		if ( $is_gone ) {
			$this->created = array_diff( $this->created, array( $id ) );
		}

		return $is_gone;
	}
}
