<?php

declare( strict_types = 1 );

namespace Rowferry\Background;

use Generator;
use Rowferry\Api\Refusal;
use Rowferry\Database\Schema;
use Rowferry\Database\Sql;
use Rowferry\Records\Secret;

// phpcs:disable WordPress.PHP.DiscouragedPHPFunctions -- Base64 makes the bytes fit any table.

/**
 * A task's rows and files, in the database.
 *
 * The database is what all of a site's nodes share, and what no web server can serve. A part is compressed, and
 * encrypted if the task has a secret column.
 *
 * @internal
 */
final class Task_Chunks {

	/** A batch that waits to be applied. */
	public const ROWS = 'rows';

	/** A piece of the file to download. */
	public const FILE = 'file';

	/**
	 * The size to cut parts to. Even encrypted and not compressed, one then stays below 1 MB: the smallest
	 * `max_allowed_packet`, and about the most in which wpdb can find the table's name for a drop-in to route it by.
	 */
	public const BYTES = 400 * KB_IN_BYTES;

	/** How much one query reads or deletes, unless a single part has more. */
	private const PAGE_BYTES = 4 * MB_IN_BYTES;

	private Task $task;

	private string $kind;

	private string $from;

	public function __construct( Task $task, string $kind ) {
		$this->task = $task;
		$this->kind = $kind;
		$this->from = 'FROM ' . Schema::parts() . Sql::prepare( ' WHERE task_id = %d AND kind = %s', $task->id, $kind );
	}

	/**
	 * Stores parts.
	 *
	 * @param array<int, string> $parts By their place in the order.
	 * @param string             $verb  As for Sql::insert().
	 */
	public function add( array $parts, string $verb = 'INSERT' ): void {
		$rows = array();
		foreach ( $parts as $place => $bytes ) {
			$rows[] = array(
				'task_id' => $this->task->id,
				'kind'    => $this->kind,
				'place'   => $place,
				'bytes'   => strlen( $bytes ),
				'data'    => $this->pack( $bytes ),
			);
		}
		Sql::insert( Schema::parts(), $rows, $verb );
	}

	public function append( string $bytes ): void {
		$this->add( array( Sql::number( "SELECT MAX(place) {$this->from}" ) + 1 => $bytes ) );
	}

	/**
	 * Reads the parts in their order, a few at a time.
	 *
	 * @param int $first The place to start at.
	 * @return Generator<int, string> By place.
	 */
	public function read( int $first = 0 ): Generator {
		$last = $first - 1;
		do {
			$places = self::page( "SELECT place AS id, bytes {$this->from} AND place > {$last} ORDER BY place" );
			foreach ( Sql::rows( "SELECT place, data {$this->from} AND place IN (%d) ORDER BY place", $places ) as $part ) {
				$last = (int) $part['place'];

				yield $last => $this->unpack( $part['data'] );
			}
		} while ( array() !== $places );
	}

	public function bytes(): int {
		return Sql::number( "SELECT SUM(bytes) {$this->from}" );
	}

	/**
	 * Deletes the parts from one place to another.
	 */
	public function remove( int $first, int $last = PHP_INT_MAX ): void {
		Sql::execute( "DELETE {$this->from} AND place BETWEEN %d AND %d", $first, $last );
	}

	/**
	 * Deletes a bounded share of some tasks' parts.
	 *
	 * @param array<int|string> $tasks Their IDs.
	 * @param list<string>      $kinds Of the parts.
	 * @return bool Whether there was any.
	 */
	public static function purge( array $tasks, array $kinds ): bool {
		$ids = self::page( Sql::prepare( 'SELECT id, bytes FROM ' . Schema::parts() . ' WHERE task_id IN (%d) AND kind IN (%s)', $tasks, $kinds ) );

		return array() !== $ids && Sql::execute( 'DELETE FROM ' . Schema::parts() . ' WHERE id IN (%d)', $ids ) > 0;
	}

	/**
	 * The first of a query's parts that fit in a page.
	 *
	 * @param string $query For `id` and `bytes`.
	 * @return list<string>
	 */
	private static function page( string $query ): array {
		$ids   = array();
		$bytes = 0;
		foreach ( Sql::rows( "{$query} LIMIT 1000" ) as $part ) {
			$bytes += (int) $part['bytes'];
			if ( array() !== $ids && $bytes > self::PAGE_BYTES ) {
				break;
			}
			$ids[] = $part['id'];
		}

		return $ids;
	}

	/**
	 * The first character says whether the rest is compressed.
	 */
	private function pack( string $bytes ): string {
		$small  = function_exists( 'gzdeflate' ) && function_exists( 'gzinflate' ) ? gzdeflate( $bytes, 1 ) : false;
		$packed = false === $small ? "p{$bytes}" : "z{$small}";

		return $this->task->details->flag( 'secret' ) ? Secret::seal( $packed ) : base64_encode( $packed );
	}

	/**
	 * Reverses `pack()`.
	 *
	 * @throws Refusal When the part is damaged.
	 */
	private function unpack( string $data ): string {
		$packed = $this->task->details->flag( 'secret' ) ? Secret::open( $data ) : (string) base64_decode( $data, true );
		if ( 'z' === substr( $packed, 0, 1 ) && ! function_exists( 'gzinflate' ) ) {
			throw new Refusal( 'damaged', __( 'Stored data is compressed, and PHP on this server lacks the zlib extension to read it.', 'rowferry' ), 500 );
		}
		$bytes = 'z' === substr( $packed, 0, 1 ) ? gzinflate( substr( $packed, 1 ) ) : substr( $packed, 1 );
		if ( '' === $packed || ! is_string( $bytes ) ) {
			throw new Refusal( 'damaged', __( 'Stored data has been damaged. Start again.', 'rowferry' ), 500 );
		}

		return $bytes;
	}
}
