<?php

declare( strict_types = 1 );

namespace Rowferry\Background;

use Generator;

/**
 * What a kind of task does. It runs as the task's user.
 *
 * @internal
 */
interface Work {

	/**
	 * Continues a task from its stored progress to its end. The caller may stop after any yield, and PHP may die anywhere.
	 *
	 * @return Generator<array<string, int|string>> The progress, whenever there is some.
	 */
	public function run( Task $task ): Generator;
}
