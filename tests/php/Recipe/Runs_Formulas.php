<?php

declare( strict_types = 1 );

namespace Rowferry\Tests\Recipe;

use Rowferry\Api\Refusal;

/**
 * What PHP makes of one formula.
 */
trait Runs_Formulas {

	use Runs_Recipes;

	private function mistake_of( $formula, array $headers ) {
		$columns = array_map( static fn( $header ) => array( 'header' => $header, 'field' => null, 'decimal' => null ), $headers );
		try {
			$this->run_recipe( self::recipe( array( 'field' => 'meta:text', 'formula' => $formula ), array( $headers, $headers ), $columns ) );
		} catch ( Refusal $refusal ) {
			return $refusal->getMessage();
		}

		return null;
	}

	private static function recipe( array $computed, array $rows, array $columns = array() ) {
		$layout  = array( 'delimiter' => ';', 'quote' => '"', 'escape' => 'double', 'spacing' => 'none', 'headerRow' => 1, 'firstRow' => 2, 'omitsTrailingBlanks' => false );
		$to_line = static fn( array $cells ) => '"' . implode( '";"', str_replace( '"', '""', $cells ) ) . "\"\n";

		return array(
			'template' => array( 'layout' => $layout, 'columns' => $columns, 'computed' => array( $computed ) ),
			'file'     => implode( '', array_map( $to_line, $rows ) ),
		);
	}
}
