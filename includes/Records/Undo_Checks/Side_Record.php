<?php

declare( strict_types = 1 );

namespace Rowferry\Records\Undo_Checks;

use Rowferry\Api\Problem;

/**
 * A term, an image or a user that was created for a row, beside the row's own record. An undo deletes it after the rows,
 * unless someone has edited it or something uses it by then.
 *
 * @internal
 */
final class Side_Record {

	public const TERM  = 'undo_term_kept';
	public const IMAGE = 'undo_image_kept';
	public const USER  = 'undo_user_kept';

	/** `TERM`, `IMAGE` or `USER`, which are also the codes of the problems that report it. */
	public string $kind;

	public int $id;

	/** The row for which it was created. */
	public int $row;

	/** As in `The term “Blue” (Tags, ID 12)`. */
	public string $name;

	public bool $is_edited = false;

	/** A sentence that says what uses it. If there is one, it stays even when the user insists. */
	public ?string $use = null;

	/** Whether the job's own records still use it. If they stay, it stays with them and needs no report. */
	public bool $is_held = false;

	public function __construct( string $kind, int $id, int $row, string $name ) {
		$this->kind = $kind;
		$this->id   = $id;
		$this->row  = $row;
		$this->name = $name;
	}

	/**
	 * What the user is told about why it stays, or null if there is nothing to report.
	 */
	public function problem( bool $insist ): ?Problem {
		$reason = $this->use;
		if ( null === $reason && $this->is_edited && ! $insist ) {
			$reason = __( 'It has been edited since the import.', 'rowferry' );
		}

		return null === $reason ? null : $this->stays_because( $reason );
	}

	public function stays_because( string $reason ): Problem {
		/* translators: 1: A term, an image or a user, as in: The image “Barn” (ID 12), 2: A sentence with the reason. */
		return Problem::warning( $this->kind, '', sprintf( __( '%1$s stays. %2$s', 'rowferry' ), $this->name, $reason ) );
	}

	public function can_be_deleted( bool $insist ): bool {
		return ! $this->is_held && null === $this->problem( $insist );
	}
}
