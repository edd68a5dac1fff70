<?php

declare( strict_types = 1 );

namespace Rowferry\Records\Undo_Checks;

/**
 * A writer that creates terms or images beside its rows' records, as the writers of posts do.
 *
 * @internal
 */
interface Side_Record_Writer extends Checked_Writer {

	public function side_records(): Side_Records;
}
