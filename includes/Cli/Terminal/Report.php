<?php

declare( strict_types = 1 );

namespace Rowferry\Cli\Terminal;

use Rowferry\Api\Problem;
use Rowferry\Formats\Csv\Spool;
use Rowferry\Summary\Sentence;

/**
 * The result of an import or an undo.
 *
 * JSON and YAML list the problems, which wait on disk until then. A table and CSV have only the counts, and the
 * problems go to standard error as they come.
 *
 * @internal
 */
final class Report {

	private const JSON = JSON_UNESCAPED_UNICODE | JSON_UNESCAPED_SLASHES;

	/** A filter may skip most of a large file, and those lines would bury the failed rows. */
	private const MOST_FILTERED_LINES = 10;

	private string $format;

	private int $filtered = 0;

	/** @var array<string, Spool|null> Each list as it will be printed, once it has an item. */
	private array $lists;

	public function __construct( Flags $flags, string ...$lists ) {
		$this->format = $flags->one_of( 'format', array( 'table', 'json', 'csv', 'yaml' ) ) ?? 'table';
		$this->lists  = array_fill_keys( $lists, null );
	}

	/** @param array{row: int, column: string|null, id?: string} $place Where it is. */
	public function add( string $list, array $place, Problem $problem ): void {
		if ( $this->has_lists() ) {
			$place['code']    = $problem->code;
			$place['message'] = $problem->message;
			$this->append( $list, $place );

			return;
		}

		if ( Problem::FILTERED_OUT === $problem->code && ++$this->filtered > self::MOST_FILTERED_LINES ) {
			if ( self::MOST_FILTERED_LINES + 1 === $this->filtered ) {
				Terminal::tell( __( 'Your filter skips more rows. --format=json lists them all.', 'rowferry' ) );
			}

			return;
		}

		$line = self::line( $place['row'], $place['column'], $problem->message );
		Problem::ERROR === $problem->severity ? Terminal::error( $line ) : Terminal::tell( $line );
	}

	/**
	 * Prints an error once for all the rows that have it. JSON and YAML still list it for each row.
	 */
	public function add_once( int $first_row, int $rows, string $column, string $message ): void {
		/* translators: 1: A number of rows, 2: The number of the first one, 3: A column's header, 4: What is wrong with the cells. */
		$format = _n( '%1$d row from row %2$d, “%3$s”: %4$s', '%1$d rows from row %2$d, “%3$s”: %4$s', $rows, 'rowferry' );
		$line   = 1 === $rows ? self::line( $first_row, $column, $message ) : sprintf( $format, $rows, $first_row, $column, $message );

		$this->has_lists() ? Terminal::tell( $line ) : Terminal::error( $line );
	}

	/**
	 * Says what an import is about to do. JSON and YAML also have it, as the list `summary`.
	 *
	 * @param list<Sentence> $sentences The review's.
	 */
	public function summarise( array $sentences ): void {
		foreach ( $sentences as $sentence ) {
			Terminal::tell( $sentence->line() );
			if ( $this->has_lists() ) {
				$this->append( 'summary', $sentence->for_report() );
			}
		}
	}

	/** @param array<string, int|null> $counts The job, and what became of its rows. */
	public function finish( array $counts ): void {
		if ( ! $this->has_lists() ) {
			$choices = array(
				'format' => $this->format,
				'fields' => array_keys( $counts ),
			);
			Terminal::items( array( array_map( 'strval', $counts ) ), $choices );

			return;
		}

		$is_json = 'json' === $this->format;
		Terminal::write( $is_json ? substr( (string) wp_json_encode( $counts ), 0, -1 ) : "---\n" . self::yaml( $counts, "\n" ) );
		foreach ( $this->lists as $name => $spool ) {
			Terminal::write( $is_json ? ",\"{$name}\":[" : "\n{$name}:" . ( null === $spool ? ' []' : '' ) );
			for ( $offset = 0; null !== $spool && $offset < $spool->size; $offset += MB_IN_BYTES ) {
				Terminal::write( $spool->read( $offset, MB_IN_BYTES ) );
			}
			Terminal::write( $is_json ? ']' : '' );
		}
		Terminal::write( $is_json ? "}\n" : "\n" );
	}

	/** @param array<mixed> $item Scalars by name. */
	private function append( string $list, array $item ): void {
		$comma = isset( $this->lists[ $list ] ) ? ',' : '';

		$this->lists[ $list ] ??= Spool::open();
		$this->lists[ $list ]->append( 'json' === $this->format ? $comma . self::json( $item ) : "\n  - " . self::yaml( $item, "\n    " ) );
	}

	public function has_lists(): bool {
		return 'json' === $this->format || 'yaml' === $this->format;
	}

	private static function line( int $row, ?string $column, string $message ): string {
		return null === $column
			/* translators: 1: The number of a row, 2: What is wrong with it. */
			? sprintf( __( 'Row %1$d: %2$s', 'rowferry' ), $row, $message )
			/* translators: 1: The number of a row, 2: A column's header, 3: What is wrong with the cell. */
			: sprintf( __( 'Row %1$d, “%2$s”: %3$s', 'rowferry' ), $row, $column, $message );
	}

	/**
	 * Encodes a value. PHP leaves the control characters above U+001F as they are.
	 *
	 * @param mixed $value Scalars, or an array of them.
	 */
	private static function json( $value ): string {
		return Terminal::escape_controls( (string) wp_json_encode( $value, self::JSON ) );
	}

	/**
	 * A scalar in JSON is one in YAML too.
	 *
	 * @param array<mixed> $values Scalars by name.
	 */
	private static function yaml( array $values, string $between ): string {
		$lines = array();
		foreach ( $values as $name => $value ) {
			$lines[] = "{$name}: " . self::json( $value );
		}

		return implode( $between, $lines );
	}
}
