<?php

declare( strict_types = 1 );

namespace Rowferry\Api\Internal;

use Rowferry\Runtime\Input;

/**
 * Which of a row's cells count.
 *
 * What came with a row beside its cells, and what the planner has decided about each cell.
 *
 * @internal
 */
final class Row_Review {

	/** The code of the problem that a conflict is until someone settles it. */
	public const CONFLICT = 'conflict';

	public const STAMP_VALID   = 'valid';
	public const STAMP_DAMAGED = 'damaged';
	public const STAMP_FOREIGN = 'foreign';
	public const STAMP_COPIED  = 'copied';

	/** What the review showed, if the row has been through one. */
	public ?Expectation $expected = null;

	/** The row's cell in the column `rowferry_stamp`. */
	public string $stamp = '';

	/** What the stamp has turned out to be; empty if it was not looked at. */
	public string $stamp_state = '';

	/** @var list<string> The fields whose cell was passed on to the target. */
	public array $read = array();

	/** @var list<string> The fields whose blank cell clears the value, also where blanks otherwise keep it. */
	public array $emptied = array();

	/** @var list<string> The fields whose cell was set aside, so that it changes nothing. */
	public array $left_alone = array();

	/** @var array<string, string> What the row adds to a list or removes from it, by field. Its cell has the resulting list. */
	public array $list_edits = array();

	/** @var list<string> The fields that have changed on the site since the export, while their cell is as exported. */
	public array $untouched = array();

	/** @var list<string> The fields whose cell a spreadsheet has only reformatted. */
	public array $reformatted = array();

	/**
	 * The fields that were edited on both sides, and which side wins: `file`, `site`, or `ask` if nobody has said.
	 *
	 * @var array<string, array{site: string, file: string, pick: string}>
	 */
	public array $conflicts = array();

	/** @var array<string, string> The side that the user has chosen for a cell, by field. */
	private array $picks = array();

	public function read_request( Input $row ): void {
		$this->expected = $row->has( 'expect' ) ? Expectation::from( $row->text( 'expect' ) ) : null;
		$this->stamp    = trim( $row->text( 'stamp', '' ) );
		foreach ( $row->has( 'picks' ) ? array_keys( $row->map( 'picks' ) ) : array() as $field ) {
			$this->picks[ $field ] = $row->group( 'picks' )->one_of( (string) $field, array( Merge_Settings::FILE, Merge_Settings::SITE ) );
		}
	}

	/** @return string The side that wins: the one chosen for this cell, or else for all. */
	public function note_conflict( string $field, string $site, string $file, Merge_Settings $settings ): string {
		$pick = $this->picks[ $field ] ?? $settings->conflicts;

		$this->conflicts[ $field ] = compact( 'site', 'file', 'pick' );

		return $pick;
	}
}
