import { speak } from '@wordpress/a11y';
import { useEffect, useRef, useState } from '@wordpress/element';
import { OUTCOMES } from '../../../api/types';
import { formatNumber } from '../../../components/format';
import { wordError } from '../../../messages/errors';
import { namePlanned } from '../../../messages/outcomes';
import type { Fixes } from '../../../recipe/fixes';
import type { Mapping } from '../../../recipe/mapping';
import type { Review } from '../../../review/review';
import { api } from '../../shared/api';
import { useControl } from '../../shared/use-control';

type Amendment = (
	mapping: Mapping
) => Partial< Pick< Mapping, 'fixes' | 'options' > >;

type Fix = ( change: ( fixes: Fixes ) => Fixes ) => void;

/** Changes a review, one amendment after another, so that the user need not wait between them. */
export function useAmend( review: Review ) {
	const { control, waiting } = useControl();
	const queue = useRef( Promise.resolve() );
	const [ pending, setPending ] = useState( 0 );
	const [ checked, setChecked ] = useState( 0 );
	const [ failure, setFailure ] = useState< {
		message: string;
		retry: () => void;
	} >();

	function amend( amendment: Amendment ) {
		setPending( ( count ) => count + 1 );
		setFailure( undefined );
		queue.current = queue.current.then( async () => {
			try {
				await review.amend(
					amendment( review.mapping ),
					api,
					control,
					setChecked
				);
				speak( wordCounts( review ) );
			} catch ( error ) {
				if ( control.cancelled ) {
					return;
				}
				setFailure( {
					message: wordError( error ),
					retry: () => amend( amendment ),
				} );
			}
			// In this order: React 17 drops a render in which no state has changed, and with it the effects of new totals.
			setPending( ( count ) => count - 1 );
			setChecked( 0 );
		} );
	}

	const fix: Fix = ( change ) =>
		amend( ( { fixes = {} } ) => ( { fixes: change( fixes ) } ) );
	const setOption = ( name: string, value: string ) =>
		amend( ( { options } ) => ( {
			options: { ...options, [ name ]: value },
		} ) );

	useEffect( () => speak( wordCounts( review ) ), [ review ] );

	return {
		fix,
		setOption,
		busy: pending > 0,
		checked,
		failure,
		waiting: pending > 0 ? waiting : null,
	};
}

function wordCounts( { counts }: Review ): string {
	return OUTCOMES.filter( ( outcome ) => counts[ outcome ] > 0 )
		.map(
			( outcome ) =>
				`${ namePlanned( outcome ) }: ${ formatNumber( counts[ outcome ] ) }`
		)
		.join( ', ' );
}
