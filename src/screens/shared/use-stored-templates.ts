import { useState } from '@wordpress/element';
import type { Purpose, StoredTemplate } from '../../api/types';
import { useTask } from '../../components/use-task';
import { wordError } from '../../messages/errors';
import { api } from './api';

type Named = Pick< StoredTemplate, 'name' | 'json' >;

export interface StoredTemplates {
	list: StoredTemplate[];
	error?: string;
	/** Resolves to whether it worked. */
	save: ( make: () => Named | Promise< Named > ) => Promise< boolean >;
	remove: ( name: string ) => void;
}

export function useStoredTemplates( purpose: Purpose ): StoredTemplates {
	const task = useTask( () => api.templates.list( purpose ), [ purpose ] );
	const [ { list, error }, setState ] = useState< {
		list?: StoredTemplate[];
		error?: string;
	} >( {} );

	async function change(
		work: () => Promise< StoredTemplate[] >
	): Promise< boolean > {
		try {
			setState( { list: await work() } );
			return true;
		} catch ( thrown ) {
			setState( { list, error: wordError( thrown ) } );
			return false;
		}
	}

	return {
		list: list ?? task.value ?? [],
		error: error ?? task.error,
		save: ( make ) =>
			change( async () => {
				const { name, json } = await make();

				return api.templates.save( purpose, name, json );
			} ),
		remove: ( name ) =>
			change( () => api.templates.delete( purpose, name ) ),
	};
}
