import type { Api } from '../client/client';
import type { Control } from '../client/control';
import { withRetry } from '../client/retry';

/** How to do the queue's work on a value, which is a job, or a list of jobs or exports. */
export interface Steps< Value > {
	/** Whether the queue has work to do on the value. */
	isQueued: ( value: Value ) => boolean;
	/** Has the server run a step of that work, and gives the value after it. */
	step: ( value: Value ) => Promise< Value >;
	onChange: ( value: Value ) => void;
}

// The server runs no step while another is under way, or just after one has failed.
const IDLE_SECONDS = 2;

/** Asks for one step after another, in place of a queue that is not running. */
export async function runSteps< Value >(
	api: Api,
	control: Control,
	first: Value,
	{ isQueued, step, onChange }: Steps< Value >
): Promise< void > {
	let value = first;

	while ( isQueued( value ) ) {
		const before = value;

		value = await withRetry( api, control, () => step( before ) );
		await control.proceed();
		onChange( value );
		if ( JSON.stringify( value ) === JSON.stringify( before ) ) {
			await control.sleep( IDLE_SECONDS );
		}
	}
}
