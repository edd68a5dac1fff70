<?php

declare( strict_types = 1 );

namespace Rowferry\Cli\Import;

use Rowferry\Api\Problem;
use Rowferry\Api\Refusal;
use Rowferry\Cli\Terminal\Output_File;
use Rowferry\Formats\Csv\Line;
use Rowferry\Formats\Csv\Row;

/**
 * The file that `--failed` names.
 *
 * Writes the rows that failed as a file that is safe in a spreadsheet, and imports again once it is corrected.
 *
 * @internal
 */
final class Failed_Rows {

	private Output_File $file;

	private int $width;

	/** A file of failed rows that fails again has its reasons replaced. */
	private int $reason_at;

	private bool $unescape;

	private function __construct() {}

	/**
	 * Opened before the import starts, so that a path that cannot be written stops it in time.
	 *
	 * @param string       $source  The path of the file that is imported.
	 * @param list<string> $headers That file's.
	 * @throws Refusal When it cannot be written, or would replace that file.
	 */
	public static function open( string $path, string $source, array $headers, bool $unescape ): self {
		$input    = '-' === $source ? fstat( STDIN ) : ( is_file( $source ) ? stat( $source ) : false );
		$existing = is_file( $path ) ? stat( $path ) : false;
		if ( '-' === $path || ( false !== $input && false !== $existing && $input['ino'] === $existing['ino'] && $input['dev'] === $existing['dev'] ) ) {
			throw Refusal::invalid( __( '--failed needs a file of its own. Name another.', 'rowferry' ) );
		}

		$reason_at         = array_search( Problem::HEADER, $headers, true );
		$failed            = new self();
		$failed->file      = Output_File::open( $path );
		$failed->width     = count( $headers );
		$failed->reason_at = false === $reason_at ? count( $headers ) : $reason_at;
		$failed->unescape  = $unescape;
		$failed->file->write( Line::BOM );
		$failed->add( new Row( 1, $headers ), Problem::HEADER );

		return $failed;
	}

	public function add( Row $row, string $reason ): void {
		$cells                     = array_pad( array_slice( $row->cells, 0, $this->width ), $this->width, '' );
		$cells[ $this->reason_at ] = $reason;
		// What an uneven row has too much stays, after the reason.
		$cells = array_merge( $cells, array_slice( $row->cells, $this->width, max( 0, $row->width() - $this->width ) ) );

		$this->file->write( Line::write( $this->unescape ? array_map( array( Line::class, 'unguard' ), $cells ) : $cells ) );
	}

	public function finish(): void {
		$this->file->finish();
	}
}
