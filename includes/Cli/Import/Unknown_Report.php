<?php

declare( strict_types = 1 );

namespace Rowferry\Cli\Import;

use Rowferry\Cli\Terminal\Report;
use Rowferry\Cli\Terminal\Terminal;
use Rowferry\Recipe\Recipe;
use Rowferry\Recipe\Values\Comparison;
use Rowferry\Review\Unknown_Values;
use Rowferry\Runtime\Input;
use Rowferry\Runtime\Spaces;
use Rowferry\Summary\Sentence;

/**
 * Prints each value that the site does not know once, and the flags that answer, as `cli/unknown-report.ts` does.
 *
 * @internal
 */
final class Unknown_Report {

	public static function print( Unknown_Values $unknown, Recipe $recipe, Report $report ): void {
		$headers = $recipe->headers();
		foreach ( $recipe->steps as $column => $step ) {
			$counts = $unknown->counts[ $step->field->name ] ?? array();
			foreach ( $counts as $count ) {
				$report->add_once( $count['first'], $count['rows'], $headers[ $step->field->name ], $count['message'] );
			}

			$header = $recipe->table->headers[ $column ] ?? null;
			if ( array() !== $counts && null !== $header ) {
				$table = ( new Input( $recipe->mapping->choices[ $column ] ?? array() ) )->map( 'values' );
				/* translators: %s: A column's header. */
				$advice = __( 'To say what each value of “%s” becomes, fill in this flag. One left empty is read as a blank cell.', 'rowferry' );
				Terminal::tell( sprintf( $advice, $header ) );
				Terminal::tell( '  ' . self::flag( $header, self::with_blanks( $table, array_column( $counts, 'value' ) ) ) );
			}
		}
		if ( isset( $unknown->counts['post_author'] ) ) {
			self::name_options( $recipe );
		}
	}

	private static function name_options( Recipe $recipe ): void {
		$may_create = in_array( 'create_authors', array_column( $recipe->settings->target->options(), 'name' ), true );

		Terminal::tell( __( 'To give all unknown authors’ posts to one user: --option=fallback_author=LOGIN', 'rowferry' ) );
		if ( $may_create && '1' !== $recipe->settings->option( 'create_authors' ) ) {
			Terminal::tell( __( 'To create unknown authors as users: --option=create_authors=1', 'rowferry' ) );
		}
	}

	/**
	 * The flag replaces the column's table, so it repeats the entries that work.
	 *
	 * @param array<string> $table  The column's.
	 * @param list<string>  $values Those that the site does not know.
	 * @return array<string>
	 */
	private static function with_blanks( array $table, array $values ): array {
		$results = array_map( array( Comparison::class, 'form' ), $table );
		foreach ( $values as $value ) {
			$sources = array_keys( $results, Comparison::form( $value ), true );
			// A bare star would stand for all other values.
			$own   = '*' === Spaces::trim( $value ) ? ' *' : Spaces::trim( $value );
			$table = array_replace( $table, array_fill_keys( array() === $sources ? array( $own ) : $sources, '' ) );
		}

		return $table;
	}

	/** @param array<string> $table A value table. */
	private static function flag( string $header, array $table ): string {
		$json = (string) wp_json_encode( (object) $table, JSON_UNESCAPED_UNICODE | JSON_UNESCAPED_SLASHES );

		return Sentence::flag( 'values', $header . '=' . Terminal::escape_controls( $json ) );
	}
}
