<?php

declare( strict_types = 1 );

namespace Rowferry\Formats\Csv;

use Generator;
use Rowferry\Api\Problem;
use Rowferry\Runtime\Spaces;

/**
 * A row's cells as the file has them, and any problem that the reader has found.
 *
 * @internal
 */
final class Row {

	private const BATCH_BYTES = 4 * MB_IN_BYTES;

	private const BLANK = '/^[\0\x1A' . Spaces::JAVASCRIPT . ']*+$/uD';

	/** As a spreadsheet numbers it. */
	public int $number;

	/** @var list<string> By column. */
	public array $cells;

	public ?Problem $problem;

	/** @param list<string> $cells By column. */
	public function __construct( int $number, array $cells, ?Problem $problem = null ) {
		$this->number  = $number;
		$this->cells   = $cells;
		$this->problem = $problem;
	}

	/**
	 * Groups rows, as many as memory allows.
	 *
	 * @param iterable<self> $rows Any number.
	 * @return Generator<int, array<int, self>> Each batch by row.
	 */
	public static function batches( iterable $rows, int $most ): Generator {
		$batch = array();
		$bytes = 0;
		foreach ( $rows as $row ) {
			$batch[ $row->number ] = $row;
			// PHP takes some room for each cell, however short.
			$bytes += strlen( implode( '', $row->cells ) ) + 48 * count( $row->cells );
			if ( count( $batch ) >= $most || $bytes >= self::BATCH_BYTES ) {
				yield $batch;
				$batch = array();
				$bytes = 0;
			}
		}
		if ( array() !== $batch ) {
			yield $batch;
		}
	}

	/**
	 * Whether the row's cells may be in the wrong columns.
	 */
	public function is_broken(): bool {
		return null !== $this->problem && Problem::ERROR === $this->problem->severity;
	}

	/**
	 * How many cells there are up to the last that is filled. DOS ends a file with \x1A.
	 */
	public function width(): int {
		$width = count( $this->cells );
		while ( $width > 0 && 1 === preg_match( self::BLANK, $this->cells[ $width - 1 ] ) ) {
			--$width;
		}

		return $width;
	}
}
