<?php
/**
 * The result of an import or an undo.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Cli;

use Rowferry\Csv\Spool;
use Rowferry\Import\Problem;

/**
 * JSON and YAML list the problems, which wait on disk until then. A table and CSV have only the counts, and the
 * problems go to standard error as they come.
 *
 * @internal
 */
final class Report {

	private const JSON = JSON_UNESCAPED_UNICODE | JSON_UNESCAPED_SLASHES;

	private string $format;

	private ?Spool $spool = null;

	/**
	 * The row of each item by its place in the spool, for each list.
	 *
	 * @var array<string, array<int, int>>
	 */
	private array $lists;

	public function __construct( Flags $flags, string ...$lists ) {
		$this->format = $flags->one_of( 'format', array( 'table', 'json', 'csv', 'yaml' ) ) ?? 'table';
		$this->lists  = array_fill_keys( $lists, array() );
	}

	/**
	 * Notes a problem.
	 *
	 * @param array{row: int, column: string|null, id?: string} $place Where it is.
	 */
	public function add( string $list, array $place, Problem $problem ): void {
		if ( $this->has_lists() ) {
			$place['code']    = $problem->code;
			$place['message'] = $problem->message;
			$this->spool    ??= Spool::open();

			$this->lists[ $list ][ $this->spool->put( $place ) ] = $place['row'];

			return;
		}

		$line = null === $place['column']
			/* translators: 1: The number of a row, 2: What is wrong with it. */
			? sprintf( __( 'Row %1$d: %2$s', 'rowferry' ), $place['row'], $problem->message )
			/* translators: 1: The number of a row, 2: A column's header, 3: What is wrong with the cell. */
			: sprintf( __( 'Row %1$d, “%2$s”: %3$s', 'rowferry' ), $place['row'], $place['column'], $problem->message );
		Problem::ERROR === $problem->severity ? Terminal::complain( $line ) : Terminal::tell( $line );
	}

	/**
	 * Prints the result.
	 *
	 * @param array<string, int|null> $counts The job, and what became of its rows.
	 */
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
		foreach ( $this->lists as $name => $rows ) {
			$places = array_keys( $rows );
			array_multisort( $rows, $places );
			Terminal::write( $is_json ? ",\"{$name}\":[" : "\n{$name}:" . ( array() === $places ? ' []' : '' ) );
			foreach ( $places as $index => $place ) {
				$item = null === $this->spool ? '' : $this->spool->get( $place );
				Terminal::write( $is_json ? ( $index > 0 ? ',' : '' ) . $item : "\n  - " . self::yaml( (array) json_decode( $item, true ), "\n    " ) );
			}
			Terminal::write( $is_json ? ']' : '' );
		}
		Terminal::write( $is_json ? "}\n" : "\n" );
	}

	private function has_lists(): bool {
		return 'json' === $this->format || 'yaml' === $this->format;
	}

	/**
	 * A scalar in JSON is one in YAML too.
	 *
	 * @param array<mixed> $values Scalars by name.
	 */
	private static function yaml( array $values, string $between ): string {
		return implode( $between, array_map( static fn( $name ): string => "{$name}: " . wp_json_encode( $values[ $name ], self::JSON ), array_keys( $values ) ) );
	}
}
