<?php
/**
 * Runs an export, and reads it back.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Support;

use Rowferry\Export\Export_Request;
use Rowferry\Export\Exporter;
use Rowferry\Export\Status;
use Rowferry\Plugin;
use Rowferry\Runtime\Input;

trait Exports {

	protected static function export_text( array $selection = array() ) {
		$selection += array(
			'target' => 'posts',
			'type'   => 'post',
		);

		return implode( '', iterator_to_array( ( new Exporter() )->pieces( Export_Request::from( new Input( $selection ), Plugin::targets() ), new Status( '' ) ) ) );
	}

	/**
	 * The export as a table whose first row is the header, read by PHP's own parser, with formula guards taken off.
	 */
	protected static function export( array $selection = array() ) {
		$file = fopen( 'php://temp', 'w+' );
		fwrite( $file, substr( self::export_text( $selection ), 3 ) );
		rewind( $file );

		$table = array();
		while ( ! feof( $file ) ) {
			$cells = fgetcsv( $file, 0, ',', '"', '' );
			if ( false !== $cells ) {
				$table[] = preg_replace( '/^\'(?=\'*[=+\-@\t\r])/', '', $cells );
			}
		}

		return $table;
	}
}
