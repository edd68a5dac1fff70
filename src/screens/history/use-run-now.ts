import { useEffect, useRef, useState } from '@wordpress/element';
import { Control } from '../../client/control';
import { useLeaveWarning } from '../../components/use-leave-warning';
import { wordError } from '../../messages/errors';
import { runSteps, type Steps } from '../../runner/run-steps';
import { api } from '../shared/api';
import type { Live } from './use-live';

export interface RunNow {
	running: boolean;
	/** Why the last run stopped early. */
	error?: string;
	/** Why what the page shows may be out of date. */
	refreshError?: string;
	start: () => void;
}

/** Does the queue's work from this page, until it is finished or the component is unmounted. */
export function useRunNow< Value >(
	{ value, replace, refreshError }: Live< Value >,
	isQueued: Steps< Value >[ 'isQueued' ],
	step: Steps< Value >[ 'step' ]
): RunNow {
	const [ state, setState ] = useState< Omit< RunNow, 'start' > >( {
		running: false,
	} );
	const current = useRef< Control >();

	useLeaveWarning( state.running );
	useEffect( () => () => current.current?.cancel(), [] );

	async function start() {
		const control = new Control();
		const steps = { isQueued, step, onChange: replace };

		current.current?.cancel();
		current.current = control;
		setState( { running: true } );

		const error = await runSteps( api, control, value, steps ).then(
			() => undefined,
			wordError
		);

		if ( ! control.cancelled ) {
			setState( { running: false, error } );
		}
	}

	return { ...state, refreshError, start };
}
