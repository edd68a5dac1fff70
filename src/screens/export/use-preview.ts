import { useEffect, useState } from '@wordpress/element';
import type { Preview, Selection } from '../../api/types';
import { ApiError } from '../../client/error';
import { wordError } from '../../messages/errors';
import { api, withLogin } from '../shared/api';

const PAUSE_MS = 300;

export interface PreviewState {
	/** The latest preview for this type, with the field of each of its columns. */
	shown?: Preview & { fields: string[] };
	/** Whether the preview of the current selection is still to come. */
	loading: boolean;
	error?: string;
	/** Whether the server would refuse the download too. A preview that only fails is no reason to hold it back. */
	refused: boolean;
	retry: () => void;
}

interface Answer extends Pick< PreviewState, 'shown' | 'error' | 'refused' > {
	json: string;
	kind: string;
}

export function usePreview( selection?: Selection ): PreviewState {
	const json = JSON.stringify( selection ?? null );
	const kind = `${ selection?.target }/${ selection?.type }`;
	const [ answer, setAnswer ] = useState< Answer >();
	const answered = answer?.json === json;
	const shown = answer?.kind === kind ? answer.shown : undefined;

	useEffect( () => {
		if ( ! selection || answered ) {
			return;
		}

		let wanted = true;
		const timer = setTimeout(
			async () => {
				const result = await load( selection );

				if ( wanted ) {
					setAnswer( { json, kind, shown, ...result } );
				}
			},
			answer?.kind === kind ? PAUSE_MS : 0
		);

		return () => {
			wanted = false;
			clearTimeout( timer );
		};
		// eslint-disable-next-line react-hooks/exhaustive-deps -- The JSON stands for the selection, which is new at every render.
	}, [ json, answered ] );

	return {
		shown,
		loading: ! answered,
		error: answered ? answer.error : undefined,
		refused: answered && answer.refused,
		retry: () => setAnswer( answer && { ...answer, json: '' } ),
	};
}

async function load(
	selection: Selection
): Promise< Omit< Answer, 'json' | 'kind' > > {
	try {
		const preview = await withLogin( () =>
			api.export.preview( selection )
		);

		return {
			shown: { ...preview, fields: selection.fields ?? [] },
			refused: false,
		};
	} catch ( error ) {
		return { error: wordError( error ), refused: isRefusal( error ) };
	}
}

export function isRefusal( error: unknown ): boolean {
	return error instanceof ApiError && error.failure === 'refused';
}
