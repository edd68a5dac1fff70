import { FormFileUpload } from '@wordpress/components';
import { __ } from '@wordpress/i18n';
import { Button } from '../../../components/controls';
import { Message } from '../../../components/message';
import { saveFile } from '../../../components/save-file';
import { TemplateForm, TemplateRow } from '../../../components/templates';
import type { Template } from '../../../recipe/template';
import { requireTemplate } from '../../../runner/templates';
import type { Templates } from './use-templates';

const MAX_BYTES = 1_000_000;

interface Props {
	templates: Templates;
	/** The mapping on the screen, under a name. */
	current: ( name: string ) => Promise< Template >;
	onSaved: ( name: string ) => void;
	onUse: ( template: Template ) => void;
}

export function TemplateList( { templates, current, onSaved, onUse }: Props ) {
	async function save( name: string ): Promise< boolean > {
		const saved = await templates.save( () => current( name ) );

		if ( saved ) {
			onSaved( name );
		}
		return saved;
	}

	// A template from a file never replaces a saved one. It gets a free name, such as "Shop (2)".
	async function fromFile( file: File ): Promise< Template > {
		const template = requireTemplate(
			await file.slice( 0, MAX_BYTES ).text()
		);
		let free = template.name;

		for (
			let count = 2;
			templates.saved.some( ( other ) => other.template.name === free );
			count++
		) {
			free = `${ template.name } (${ count })`;
		}
		return { ...template, name: free };
	}

	return (
		<details>
			<summary>{ __( 'Templates', 'rowferry' ) }</summary>
			<div className="rowferry-stack">
				<p className="rowferry-quiet">
					{ __(
						'A template keeps how the file is read, this mapping, its rules, replacements and options for the next file with these headers, but no change to a single row. Everyone who imports on this site can use it.',
						'rowferry'
					) }
				</p>
				<TemplateForm
					taken={ templates.saved.map(
						( { template } ) => template.name
					) }
					onSave={ save }
				>
					<FormFileUpload
						accept=".json,application/json"
						onChange={ ( { currentTarget: input } ) => {
							const file = input.files?.[ 0 ];

							if ( file ) {
								templates
									.save( () => fromFile( file ) )
									.then( () => ( input.value = '' ) );
							}
						} }
						render={ ( { openFileDialog } ) => (
							<Button
								variant="tertiary"
								onClick={ openFileDialog }
							>
								{ __( 'Add one from a file', 'rowferry' ) }
							</Button>
						) }
					/>
				</TemplateForm>
				{ templates.error && (
					<Message status="error" text={ templates.error } />
				) }
				{ templates.saved.map( ( { template, changeable } ) => (
					<TemplateRow
						key={ template.name }
						name={ template.name }
						onUse={ () => onUse( template ) }
						onDelete={
							changeable
								? () => templates.remove( template.name )
								: undefined
						}
					>
						<Button
							variant="link"
							onClick={ () =>
								saveFile(
									JSON.stringify( template, null, '\t' ),
									`${ template.name }.json`,
									'application/json'
								)
							}
						>
							{ __( 'Download', 'rowferry' ) }
						</Button>
					</TemplateRow>
				) ) }
			</div>
		</details>
	);
}
