import { useEffect, useState } from '@wordpress/element';
import { useLeaveWarning } from '../../../components/use-leave-warning';
import { continuedJob, type State } from '../shared/steps';
import { dropWork, keepWork } from './kept-work';

/** Keeps the draft for a reload, until it has been imported. If the browser keeps nothing, it asks before a reload. */
export function useKeptWork( state: State ): void {
	const [ isUnkept, setUnkept ] = useState( false );
	const { draft } = state;
	const job = continuedJob( state );
	const isAtWork = state.step !== 'choose' && state.step !== 'done';
	const isImported =
		state.step === 'done' && draft?.imported?.job === state.id;

	useEffect( () => {
		if ( isImported ) {
			dropWork();
		}
		setUnkept( !! draft && isAtWork && ! keepWork( draft, job ) );
	}, [ draft, job, isAtWork, isImported ] );
	useLeaveWarning( isUnkept );
}
