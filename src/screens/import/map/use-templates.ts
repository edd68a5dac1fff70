import { useState } from '@wordpress/element';
import type { StoredTemplate } from '../../../api/types';
import { useTask } from '../../../components/use-task';
import type { Template } from '../../../mapping/template';
import { wordError } from '../../../messages/errors';
import { readSaved, type Saved } from '../../../runner/templates';
import { api } from '../../api';

export interface Templates {
	saved: Saved[];
	error?: string;
	/** Resolves to whether it worked. */
	save: (
		template: () => Template | Promise< Template >
	) => Promise< boolean >;
	remove: ( name: string ) => void;
}

export function useTemplates(): Templates {
	const task = useTask( () => api.templates(), [] );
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
		saved: readSaved( list ?? task.value ?? [] ),
		error: error ?? task.error,
		save: ( make ) =>
			change( async () => {
				const template = await make();

				return api.saveTemplate(
					template.name,
					JSON.stringify( template )
				);
			} ),
		remove: ( name ) => change( () => api.deleteTemplate( name ) ),
	};
}
