import { useEffect, useRef, useState } from '@wordpress/element';
import { isHistoryAddress } from '../../components/history-tabs';
import { readWork } from './resume/kept-work';
import {
	addressOf,
	ADDRESSES,
	follow,
	replaces,
	type State,
} from './shared/steps';

/** Goes to a step. A function gets the step of that moment, for work that may end after the user has moved on. */
export type Go = ( next: State | ( ( state: State ) => State ) ) => void;

/** The step of the import, kept in line with the browser's address. */
export function useSteps(): [ State, Go ] {
	const [ state, setState ] = useState( firstState );
	const latest = useRef( state );

	function show( next: State, replace: boolean ) {
		setAddress( addressOf( next ), replace );
		latest.current = next;
		setState( next );
	}

	useEffect( () => {
		function onMove() {
			const { hash } = window.location;
			const next = follow( latest.current, hash, !! readWork() );

			// A step that holds the user gets a new entry, so that the one before it is still there afterwards.
			show( next, ! ( 'held' in next ) );
		}

		onMove();
		window.addEventListener( 'hashchange', onMove );
		return () => window.removeEventListener( 'hashchange', onMove );
	}, [] );

	const go: Go = ( change ) => {
		const before = latest.current;
		const next = typeof change === 'function' ? change( before ) : change;

		show( next, replaces( before, next ) );
	};

	return [ state, go ];
}

function firstState(): State {
	const { hash } = window.location;
	// After a reload of History, the Import tab leads back to the work.
	const address = isHistoryAddress( hash ) ? ADDRESSES.map : hash;

	return follow( { step: 'choose' }, address, !! readWork() );
}

function setAddress( address: string, replace: boolean ): void {
	const hash = window.location.hash || ADDRESSES.choose;

	// A step can change behind the History tab, as when an import ends.
	if ( hash === address || isHistoryAddress( hash ) ) {
		return;
	}
	window.history[ replace ? 'replaceState' : 'pushState' ](
		null,
		'',
		address
	);
}
