<?php

declare( strict_types = 1 );

namespace Rowferry\Recipe\Formula;

use Exception;

/**
 * Why a formula gives nothing for one row. Its message is the problem's code.
 *
 * @internal
 */
final class Fault extends Exception {

	public string $cell;

	/** The column that has the cell. */
	public int $column;

	public function __construct( string $code, string $cell, int $column ) {
		parent::__construct( $code );
		$this->cell   = $cell;
		$this->column = $column;
	}
}
