<?php

declare( strict_types = 1 );

namespace Rowferry\Background;

use Generator;

/**
 * What a kind of task does.
 *
 * Runs as the task's user.
 *
 * @internal
 */
interface Work {

	/**
	 * Goes on from a task's progress to its end. The caller may stop after any yield, and PHP anywhere.
	 *
	 * @return Generator<array<string, int|string>> The progress, whenever there is some.
	 */
	public function run( Task $task ): Generator;
}
