<?php

declare( strict_types = 1 );

namespace Rowferry\Export;

use Rowferry\Runtime\Input;

/**
 * How far a download has got.
 *
 * A browser cannot tell a stream that was cut off from one that ended, so the page that started it asks here.
 *
 * @internal
 */
final class Status {

	public const RUNNING = 'running';
	public const DONE    = 'done';
	public const FAILED  = 'failed';

	/** Starts the names of the transients. */
	public const PREFIX = 'rowferry_export_';

	public int $rows = 0;

	/** How many cells are longer than Excel can hold. */
	public int $long_cells = 0;

	/** How many cells are blank because they cannot hold their value. */
	public int $blank_cells = 0;

	/** How many records have a password that the file leaves out. */
	public int $passwords = 0;

	/** The last ID that has been read; null before the first page. */
	public ?string $after = null;

	/** Chosen by the page; empty when nobody is asking. */
	private string $token;

	private int $saved_at = 0;

	public function __construct( string $token ) {
		$this->token = $token;
	}

	/**
	 * Continues from what `progress()` gave.
	 */
	public static function resume( Input $progress ): self {
		$status              = new self( '' );
		$status->rows        = $progress->number( 'rows', 0 );
		$status->long_cells  = $progress->number( 'long_cells', 0 );
		$status->blank_cells = $progress->number( 'blank_cells', 0 );
		$status->passwords   = $progress->number( 'passwords', 0 );
		$status->after       = $progress->has( 'after' ) ? $progress->text( 'after' ) : null;

		return $status;
	}

	/** @return array<string, int|string> */
	public function progress(): array {
		return array(
			'rows'        => $this->rows,
			'long_cells'  => $this->long_cells,
			'blank_cells' => $this->blank_cells,
			'passwords'   => $this->passwords,
			'after'       => (string) $this->after,
		);
	}

	/**
	 * The status of one of the current user's downloads. A download that has not begun counts as running, with no rows.
	 *
	 * @return array{state: string, rows: int, long_cells: int, blank_cells: int, passwords: int, message: string}
	 */
	public static function read( string $token ): array {
		$json   = get_transient( self::name( $token ) );
		$stored = Input::from_json( is_string( $json ) ? $json : '' );

		return array(
			'state'       => $stored->text( 'state', self::RUNNING ),
			'rows'        => $stored->number( 'rows', 0 ),
			'long_cells'  => $stored->number( 'long_cells', 0 ),
			'blank_cells' => $stored->number( 'blank_cells', 0 ),
			'passwords'   => $stored->number( 'passwords', 0 ),
			'message'     => $stored->text( 'message', '' ),
		);
	}

	/**
	 * Stores the status; while the download runs, once a second.
	 */
	public function save( string $state, string $message = '' ): void {
		if ( '' === $this->token || ( self::RUNNING === $state && time() === $this->saved_at ) ) {
			return;
		}
		$this->saved_at = time();
		set_transient( self::name( $this->token ), wp_json_encode( compact( 'state', 'message' ) + $this->progress() ), HOUR_IN_SECONDS );
	}

	private static function name( string $token ): string {
		return self::PREFIX . md5( get_current_user_id() . ' ' . $token );
	}
}
