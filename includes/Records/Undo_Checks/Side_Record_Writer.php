<?php
/**
 * A writer that creates terms or images beside its rows.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Records\Undo_Checks;

/**
 * The writers of posts.
 *
 * @internal
 */
interface Side_Record_Writer extends Checked_Writer {

	public function side_records(): Side_Records;
}
