import { useCallback, useMemo, useState } from '@wordpress/element';
import { useTask } from '../../components/use-task';
import { loadSelection, type Draft, type Offer } from '../../export/draft';
import { api, withLogin } from '../shared/api';
import type { Origin } from './origin';

/** Changes part of the draft. */
export type Edit = ( change: ( draft: Draft ) => Partial< Draft > ) => void;

/** The props of the parts of the page that edit the draft. */
export interface DraftProps {
	offer: Offer;
	draft: Draft;
	edit: Edit;
}

/** The draft that an origin leads to, once its type's fields and filters are known, with the user's changes. */
export function useDraft( origin: Origin ) {
	const { selection } = origin;
	const { target, type } = selection;
	const task = useTask( async (): Promise< Offer > => {
		const [ fields, filters ] = await withLogin( () =>
			Promise.all( [
				api.export.fields( target, type ),
				api.export.filters( target, type ),
			] )
		);

		return { fields, filters };
	}, [ target, type ] );
	const offer = task.value;
	const loaded = useMemo(
		() => offer && loadSelection( selection, offer ),
		[ selection, offer ]
	);
	const [ edited, setEdited ] = useState< { of: unknown; draft: Draft } >();
	const edit: Edit = useCallback(
		( change ) =>
			loaded &&
			setEdited( ( before ) => {
				const draft =
					before?.of === loaded ? before.draft : loaded.draft;

				return { of: loaded, draft: { ...draft, ...change( draft ) } };
			} ),
		[ loaded ]
	);

	const draft = edited && edited.of === loaded ? edited.draft : loaded?.draft;

	return { task, loaded, ready: offer && draft && { offer, draft, edit } };
}
