<?php

declare( strict_types = 1 );

namespace Rowferry\Import;

use Generator;
use Rowferry\Api\Entry;
use Rowferry\Api\Settings;
use Rowferry\Jobs\Job;
use Rowferry\Runtime\Input;
use Rowferry\Runtime\Memory;

/**
 * Sends rows to the importer from the server itself.
 *
 * Does for a background job and for WP-CLI what the browser's runner does: cuts rows into batches that suit the
 * server, and sends again what a batch had no time for.
 *
 * @internal
 */
final class Batch_Loop {

	private const MAX_ROWS = 2000;

	private Importer $importer;

	/** The rows that one batch has time for. */
	private int $size = 200;

	public function __construct( Importer $importer ) {
		$this->importer = $importer;
	}

	/**
	 * Applies rows. The caller can stop between two batches.
	 *
	 * @param array<int, Input> $rows As the REST API takes them, by row. None may be the parent of another.
	 * @return Generator<int, list<Entry>> Each batch's entries, also those of rows that were settled earlier.
	 */
	public function run( Job $job, Settings $settings, array $rows ): Generator {
		while ( array() !== $rows ) {
			$batch   = array_slice( $rows, 0, $this->size );
			$entries = $this->importer->run( $job, $settings, Rows::plans( $batch, $settings ) );
			$rows    = array_diff_key( $rows, array_column( $entries, 'row', 'row' ) );

			// A batch grows only while all its rows are written, since a row that has to be sent again is planned twice.
			$size       = count( $entries ) < count( $batch ) ? count( $entries ) + 1 : max( $this->size, 2 * count( $batch ) );
			$this->size = min( self::MAX_ROWS, $size );
			Memory::release();

			yield $entries;
		}
	}
}
