<?php

declare( strict_types = 1 );

namespace Rowferry\Cli\Import;

use Rowferry\Api\Problem;
use Rowferry\Api\Refusal;
use Rowferry\Cli\Terminal\Output_File;
use Rowferry\Formats\Csv\Line;
use Rowferry\Formats\Csv\Row;
use Rowferry\Recipe\Recipe;

/**
 * Writes the rows that failed to the file that `--failed` names, which is safe in a spreadsheet, and imports again once it is corrected.
 *
 * @internal
 */
final class Failed_Rows {

	private Output_File $file;

	private int $width;

	/** A file of failed rows that fails again has its reasons replaced. */
	private int $reason_at;

	private Recipe $recipe;

	private function __construct() {}

	/**
	 * Opened before the import starts, so that a path that cannot be written stops it in time.
	 *
	 * @param string $source The path of the file that is imported.
	 * @throws Refusal When it cannot be written, or would replace that file.
	 */
	public static function open( string $path, string $source, Recipe $recipe ): self {
		if ( '-' === $path || self::is_same_file( $path, $source ) ) {
			throw Refusal::invalid( __( '--failed needs a file of its own. Name another.', 'rowferry' ) );
		}

		$headers           = $recipe->table->headers;
		$reason_at         = array_search( Problem::HEADER, $headers, true );
		$failed            = new self();
		$failed->file      = Output_File::open( $path );
		$failed->width     = count( $headers );
		$failed->reason_at = false === $reason_at ? count( $headers ) : $reason_at;
		$failed->recipe    = $recipe;
		$failed->file->write( Line::BOM );
		$failed->write( new Row( 1, $headers ), Problem::HEADER );

		return $failed;
	}

	/**
	 * Writes a row with its replacements made, as the page does. A broken row's cells may be in the wrong columns.
	 */
	public function add( Row $row, string $reason ): void {
		$replaced = clone $row;
		if ( ! $row->is_broken() ) {
			$replaced->cells = array_map( array( $this, 'replace' ), $row->cells, array_keys( $row->cells ) );
		}
		$this->write( $replaced, $reason );
	}

	public function finish(): void {
		$this->file->finish();
	}

	private function replace( string $cell, int $column ): string {
		$step = $column < $this->width ? $this->recipe->steps[ $column ] ?? $this->recipe->inputs[ $column ] ?? null : null;

		return null === $step ? $cell : $step->replace( $cell );
	}

	private function write( Row $row, string $reason ): void {
		$cells                     = array_pad( array_slice( $row->cells, 0, $this->width ), $this->width, '' );
		$cells[ $this->reason_at ] = $reason;
		// The surplus cells of an uneven row follow the reason.
		$cells = array_merge( $cells, array_slice( $row->cells, $this->width, max( 0, $row->width() - $this->width ) ) );

		if ( $this->recipe->mapping->unescape ) {
			$cells = array_map( array( Line::class, 'unguard' ), $cells );
		}
		$this->file->write( Line::write( $cells ) );
	}

	private static function is_same_file( string $path, string $source ): bool {
		if ( ! is_file( $path ) || ( '-' !== $source && ! is_file( $source ) ) ) {
			return false;
		}
		$identity = static fn( $stat ): array => wp_array_slice_assoc( (array) $stat, array( 'dev', 'ino' ) );

		return $identity( stat( $path ) ) === $identity( '-' === $source ? fstat( STDIN ) : stat( $source ) );
	}
}
