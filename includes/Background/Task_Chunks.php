<?php

declare( strict_types = 1 );

namespace Rowferry\Background;

use Generator;
use Rowferry\Api\Refusal;
use Rowferry\Database\Schema;
use Rowferry\Database\Sql;
use Rowferry\Records\Secret;
use Rowferry\Runtime\Input;

// phpcs:disable WordPress.PHP.DiscouragedPHPFunctions -- Base64 makes the bytes fit any table.

/**
 * A task's staged rows or its file, stored in chunks in the table `parts`. A chunk's "place" is its position in the order.
 *
 * The database is shared by all of a site's web nodes, and no web server can serve it. A chunk is compressed, and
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
	 * The size of a chunk. Even encrypted and not compressed, a chunk then stays below 1 MB. That is the smallest
	 * `max_allowed_packet`, and about the longest query in which wpdb can find the table's name for a drop-in to route it by.
	 */
	public const BYTES = 400 * KB_IN_BYTES;

	/** How much one query reads or deletes, unless a single chunk has more. */
	private const PAGE_BYTES = 4 * MB_IN_BYTES;

	private Task $task;

	private string $kind;

	private string $from;

	public function __construct( Task $task, string $kind ) {
		$this->task = $task;
		$this->kind = $kind;
		$this->from = 'FROM ' . Schema::parts() . Sql::prepare( ' WHERE task_id = %d AND kind = %s', $task->id, $kind );
	}

	/** @param list<Input> $rows As the REST API takes them. */
	public static function encode_rows( array $rows ): string {
		return (string) wp_json_encode( compact( 'rows' ), JSON_UNESCAPED_UNICODE | JSON_UNESCAPED_SLASHES );
	}

	/**
	 * @param array<int, string> $chunks By place.
	 * @param string             $verb   As for Sql::insert().
	 */
	public function add( array $chunks, string $verb = 'INSERT' ): void {
		$rows = array();
		foreach ( $chunks as $place => $bytes ) {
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
	 * Reads the chunks in their order, a few at a time.
	 *
	 * @param int $first The place to start at.
	 * @return Generator<int, string> By place.
	 */
	public function read( int $first = 0 ): Generator {
		$last = $first - 1;
		do {
			$places = self::page( "SELECT place AS id, bytes {$this->from} AND place > {$last} ORDER BY place" );
			foreach ( Sql::rows( "SELECT place, data {$this->from} AND place IN (%d) ORDER BY place", $places ) as $chunk ) {
				$last = (int) $chunk['place'];

				yield $last => $this->unpack( $chunk['data'] );
			}
		} while ( array() !== $places );
	}

	public function bytes(): int {
		return Sql::number( "SELECT SUM(bytes) {$this->from}" );
	}

	public function remove( int $first, int $last = PHP_INT_MAX ): void {
		Sql::execute( "DELETE {$this->from} AND place BETWEEN %d AND %d", $first, $last );
	}

	/**
	 * Deletes a bounded share of some tasks' chunks.
	 *
	 * @param array<int|string> $tasks Their IDs.
	 * @param list<string>      $kinds ROWS, FILE or both.
	 * @return bool Whether there was any.
	 */
	public static function purge( array $tasks, array $kinds ): bool {
		$sql = 'SELECT id, bytes FROM ' . Schema::parts() . ' WHERE task_id IN (%d) AND kind IN (%s)';
		$ids = self::page( Sql::prepare( $sql, $tasks, $kinds ) );

		return array() !== $ids && Sql::execute( 'DELETE FROM ' . Schema::parts() . ' WHERE id IN (%d)', $ids ) > 0;
	}

	/**
	 * The IDs of as many of a query's first chunks as fit in a page.
	 *
	 * @param string $query Selects `id` and `bytes`.
	 * @return list<string>
	 */
	private static function page( string $query ): array {
		$ids   = array();
		$bytes = 0;
		foreach ( Sql::rows( "{$query} LIMIT 1000" ) as $chunk ) {
			$bytes += (int) $chunk['bytes'];
			if ( array() !== $ids && $bytes > self::PAGE_BYTES ) {
				break;
			}
			$ids[] = $chunk['id'];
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

	/** @throws Refusal When the chunk is damaged. */
	private function unpack( string $data ): string {
		$packed = $this->task->details->flag( 'secret' ) ? Secret::open( $data ) : (string) base64_decode( $data, true );
		if ( 'z' === substr( $packed, 0, 1 ) && ! function_exists( 'gzinflate' ) ) {
			$message = __( 'Stored data is compressed, and PHP on this server lacks the zlib extension to read it.', 'rowferry' );

			throw new Refusal( 'damaged', $message, 500 );
		}
		$bytes = 'z' === substr( $packed, 0, 1 ) ? gzinflate( substr( $packed, 1 ) ) : substr( $packed, 1 );
		if ( '' === $packed || ! is_string( $bytes ) ) {
			throw new Refusal( 'damaged', __( 'Stored data has been damaged. Start again.', 'rowferry' ), 500 );
		}

		return $bytes;
	}
}
