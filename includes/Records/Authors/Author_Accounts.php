<?php

declare( strict_types = 1 );

namespace Rowferry\Records\Authors;

use Rowferry\Api\Entry;
use Rowferry\Records\Job_Records;
use Rowferry\Records\Undo_Checks\Side_Notes;
use Rowferry\Records\Undo_Checks\Side_Record;

/**
 * Creates users for the authors of posts, and deletes them again. The users target implements this and the posts target
 * calls it, so neither imports the other.
 *
 * @internal
 */
interface Author_Accounts {

	/** The key in an intent of the mark by which its new user is found, if PHP dies before the user's ID is journalled. */
	public const MARK = 'new:#author';

	/** The start of the key under which an intent has a new user's fingerprint. The user's ID follows. */
	public const NOTE = 'new:#user:';

	/**
	 * The name of the role that new authors get, or null if the current user may not create them.
	 */
	public function role_label(): ?string;

	/**
	 * Why no user can be made for a name or an email that no user of this site has, or null if one can.
	 */
	public function refusal( string $name ): ?string;

	/**
	 * Creates a user, and notes it for a row.
	 *
	 * @param string        $mark   What the row's intent has under `MARK`.
	 * @param array<string> $others The names of other new authors, which must not become this user's login.
	 * @return int The user's ID.
	 */
	public function create( string $name, string $mark, array $others, Side_Notes $notes, int $row ): int;

	/**
	 * Finds the users that were created for some entries, and checks whether each can be deleted.
	 *
	 * @param array<Entry>     $entries     Any.
	 * @param Job_Records|null $job_records Null where a failed row is taken back.
	 * @return array<int, Side_Record> By user ID.
	 */
	public function assess( array $entries, ?Job_Records $job_records ): array;

	/** @return bool Whether the user is gone from this site. */
	public function delete( int $id ): bool;
}
