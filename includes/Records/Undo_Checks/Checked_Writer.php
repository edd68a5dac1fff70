<?php

declare( strict_types = 1 );

namespace Rowferry\Records\Undo_Checks;

use Rowferry\Api\Writer;

/**
 * A writer whose reverts can be checked beforehand, as those of Rowferry's own targets can. This is a separate interface
 * because other plugins implement Writer, which cannot gain methods.
 *
 * @internal
 */
interface Checked_Writer extends Writer {

	public function undo_check(): Undo_Check;

	public function recovery_check(): Recovery_Check;
}
