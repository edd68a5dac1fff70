<?php
/**
 * Which of a row's cells count.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Import;

use Rowferry\Input;

/**
 * What came with a row beside its cells, and what the planner has decided about each cell.
 *
 * @internal
 */
final class Row_Review {

	/** What the review showed, if the row has been through one. */
	public ?Expectation $expected = null;

	/**
	 * The fields whose cell was passed on to the target.
	 *
	 * @var list<string>
	 */
	public array $read = array();

	/**
	 * The fields whose blank cell clears the value, also where blanks otherwise keep it.
	 *
	 * @var list<string>
	 */
	public array $emptied = array();

	/**
	 * Reads the parts of a request's row.
	 */
	public function read_request( Input $row ): void {
		$this->expected = $row->has( 'expect' ) ? Expectation::from( $row->text( 'expect' ) ) : null;
	}
}
