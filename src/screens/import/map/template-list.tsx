import { FormFileUpload } from '@wordpress/components';
import { __ } from '@wordpress/i18n';
import { Button } from '../../../components/controls';
import { saveFile } from '../../../components/save-file';
import type { Template } from '../../../recipe/template';
import { requireTemplate, type SavedTemplate } from '../../../runner/templates';
import { TemplatePanel } from '../../shared/template-panel';
import type { StoredTemplates } from '../../shared/use-stored-templates';

const MAX_BYTES = 1_000_000;

interface Props {
	templates: StoredTemplates;
	saved: SavedTemplate[];
	/** The mapping on the screen, under a name. */
	current: ( name: string ) => Promise< Template >;
	onSaved: ( name: string ) => void;
	onUse: ( template: Template ) => void;
}

export function TemplateList( props: Props ) {
	const { templates, saved, current, onSaved, onUse } = props;
	const isTaken = ( name: string ) =>
		saved.some( ( other ) => other.name === name );

	async function save( name: string ): Promise< boolean > {
		const worked = await templates.save( () =>
			current( name ).then( toStored )
		);

		if ( worked ) {
			onSaved( name );
		}
		return worked;
	}

	// A template from a file never replaces a saved one. It gets a free name, such as "Shop (2)".
	async function fromFile( file: File ): Promise< Template > {
		const template = requireTemplate(
			await file.slice( 0, MAX_BYTES ).text()
		);
		let free = template.name;

		for ( let count = 2; isTaken( free ); count++ ) {
			free = `${ template.name } (${ count })`;
		}
		return { ...template, name: free };
	}

	async function upload( input: HTMLInputElement ) {
		const file = input.files?.[ 0 ];

		if ( file ) {
			await templates.save( () => fromFile( file ).then( toStored ) );
			input.value = '';
		}
	}

	return (
		<TemplatePanel
			help={ __(
				'A template keeps the file’s layout, this mapping, its rules, replacements and options for the next file with these headers, but no change to a single row. Everyone who imports on this site can use it.',
				'rowferry'
			) }
			templates={ templates }
			items={ saved }
			onSave={ save }
			onUse={ ( { template } ) => onUse( template ) }
			onDownload={ download }
		>
			<FormFileUpload
				accept=".json,application/json"
				onChange={ ( event ) => upload( event.currentTarget ) }
				render={ ( { openFileDialog } ) => (
					<Button variant="tertiary" onClick={ openFileDialog }>
						{ __( 'Add one from a file', 'rowferry' ) }
					</Button>
				) }
			/>
		</TemplatePanel>
	);
}

function toStored( template: Template ) {
	return { name: template.name, json: JSON.stringify( template ) };
}

function download( { name, template }: SavedTemplate ): void {
	const json = JSON.stringify( template, null, '\t' );

	saveFile( json, `${ name }.json`, 'application/json' );
}
