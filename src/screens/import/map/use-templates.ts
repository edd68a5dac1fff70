import type { Template } from '../../../recipe/template';
import { readSaved, type SavedTemplate } from '../../../runner/templates';
import { useStoredTemplates } from '../../shared/use-stored-templates';

export interface Templates {
	saved: SavedTemplate[];
	error?: string;
	/** Resolves to whether it worked. */
	save: (
		template: () => Template | Promise< Template >
	) => Promise< boolean >;
	remove: ( name: string ) => void;
}

export function useTemplates(): Templates {
	const { list, error, save, remove } = useStoredTemplates( 'import' );

	return {
		saved: readSaved( list ),
		error,
		save: ( make ) =>
			save( async () => {
				const template = await make();

				return {
					name: template.name,
					json: JSON.stringify( template ),
				};
			} ),
		remove,
	};
}
