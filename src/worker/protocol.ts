import type { ReadProblem } from '../formats/csv/problems';
import type { Passes } from '../review/passes';

/** The first request of a run names its pass. Each request asks for one value, so the worker never runs ahead. */
export interface WorkerRequest {
	run: number;
	start?: { pass: keyof Passes; args: unknown[] };
	stop?: true;
}

export type WorkerReply =
	| 'ready'
	| { run: number; result: IteratorResult< unknown > }
	| {
			run: number;
			error: { name: string; message: string; problem?: ReadProblem };
	  };
