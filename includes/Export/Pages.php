<?php

declare( strict_types = 1 );

namespace Rowferry\Export;

use ArrayObject;
use Generator;
use Rowferry\Api\Record;
use Rowferry\Api\Refusal;
use Rowferry\Api\Selection;
use Rowferry\Records\Stores\Record_With_Stores;
use Rowferry\Records\Stores\Store_Errors;
use Rowferry\Runtime\Memory;

/**
 * Reads a selection's records in pages.
 *
 * Pages go by ID, so no row repeats or goes missing while the site is edited. Each page is freed before the next is read.
 *
 * @internal
 */
final class Pages {

	private const FIRST = 20;

	private const MAX = 1000;

	/** Pages are sized to take about this much memory, however large the records are. */
	private const MEMORY = 12 * MB_IN_BYTES;

	/**
	 * The pages, of which there is at least one. Their records include those that the user may not edit.
	 *
	 * @param list<string> $fields The fields that will be asked for.
	 * @param string|null  $after  The key of an earlier page, to continue from there.
	 * @return Generator<string, iterable<Record>> By each page's last ID.
	 */
	public static function of( Selection $selection, array $fields, ?string $after = null ): Generator {
		$reader = $selection->target->reader();
		$limit  = self::FIRST;

		do {
			$memory = memory_get_usage();
			$ids    = $reader->page( $selection, $after, $limit );
			$page   = new ArrayObject( $reader->read( $ids, $fields ) );
			$more   = count( $ids ) === $limit;
			$after  = array() === $ids ? $after : end( $ids );
			$fits   = $limit * self::MEMORY / max( 1, memory_get_usage() - $memory );
			$limit  = (int) max( 1, min( self::MAX, $limit * 4, $fits ) );

			self::refuse_unread( $page );
			yield (string) $after => $page;

			// The caller's variable, and the generator itself, still hold the page.
			$page->exchangeArray( array() );
			Memory::release();
		} while ( $more );
	}

	/**
	 * @param iterable<Record> $page The records.
	 * @throws Refusal When a store has failed on one, whose blank cells would clear the fields if the file came back.
	 */
	private static function refuse_unread( iterable $page ): void {
		foreach ( $page as $record ) {
			if ( $record instanceof Record_With_Stores && array() !== $record->store_errors ) {
				throw new Refusal( Store_Errors::CODE, implode( ' ', $record->store_errors ), 500 );
			}
		}
	}
}
