import { useEffect, useState } from '@wordpress/element';
import { wordError } from '../messages/errors';

export interface Task< Value > {
	value?: Value;
	error?: string;
	retry: () => void;
}

/**
 * Runs work when the component appears, and again when its inputs change. A result of earlier inputs is never shown.
 *
 * @param work   Gets a signal for when its result is no longer wanted.
 * @param inputs All that the work depends on.
 */
export function useTask< Value >(
	work: ( signal: AbortSignal ) => Promise< Value >,
	inputs: unknown[]
): Task< Value > {
	const [ tries, setTries ] = useState( 0 );
	const [ result, setResult ] = useState< {
		value?: Value;
		error?: string;
		of: unknown[];
	} >();
	const of = [ ...inputs, tries ];

	useEffect( () => {
		const aborter = new AbortController();
		const { signal } = aborter;

		work( signal ).then(
			( value ) => signal.aborted || setResult( { value, of } ),
			( error: unknown ) =>
				signal.aborted || setResult( { error: wordError( error ), of } )
		);
		return () => aborter.abort();
		// eslint-disable-next-line react-hooks/exhaustive-deps -- The caller lists them.
	}, of );

	const current = result?.of.every( ( input, index ) =>
		Object.is( input, of[ index ] )
	)
		? result
		: undefined;

	return {
		value: current?.value,
		error: current?.error,
		retry: () => setTries( tries + 1 ),
	};
}
