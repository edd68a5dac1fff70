import { useCallback, useMemo, useState } from '@wordpress/element';
import { useTask } from '../../components/use-task';
import { fitSelection, type Draft, type Offer } from '../../export/draft';
import { api } from '../shared/api';
import { ask } from '../shared/with-login';
import type { Origin } from './origin';

/** Changes part of the draft. */
export type Edit = ( change: ( draft: Draft ) => Partial< Draft > ) => void;

/** The draft that an origin leads to, once its type's fields and filters are known, with the user's changes. */
export function useDraft( origin: Origin ) {
	const { selection } = origin;
	const { target, type } = selection;
	const task = useTask( async (): Promise< Offer > => {
		const [ fields, filters ] = await ask( () =>
			Promise.all( [
				api.export.fields( target, type ),
				api.export.filters( target, type ),
			] )
		);

		return { fields, filters };
	}, [ target, type ] );
	const offer = task.value;
	const fit = useMemo(
		() => offer && fitSelection( selection, offer ),
		[ selection, offer ]
	);
	const [ edited, setEdited ] = useState< { of: unknown; draft: Draft } >();
	const edit: Edit = useCallback(
		( change ) =>
			fit &&
			setEdited( ( before ) => {
				const draft = before?.of === fit ? before.draft : fit.draft;

				return { of: fit, draft: { ...draft, ...change( draft ) } };
			} ),
		[ fit ]
	);

	return {
		task,
		edit,
		ready: offer &&
			fit && {
				offer,
				fit,
				draft: edited?.of === fit ? edited.draft : fit.draft,
			},
	};
}
