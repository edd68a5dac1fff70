import { FormFileUpload } from '@wordpress/components';
import { useState } from '@wordpress/element';
import { __ } from '@wordpress/i18n';
import { Button, Text } from '../../../components/controls';
import { Message } from '../../../components/message';
import { saveFile } from '../../../components/save-file';
import type { Template } from '../../../mapping/template';
import { requireTemplate } from '../../../runner/templates';
import type { Templates } from './use-templates';

const MAX_BYTES = 1_000_000;

interface Props {
	templates: Templates;
	/** The mapping on the screen, under a name. */
	current: ( name: string ) => Template;
	onSaved: ( name: string ) => void;
	onUse: ( template: Template ) => void;
}

export function TemplateList( { templates, current, onSaved, onUse }: Props ) {
	const [ typed, setTyped ] = useState( '' );
	const name = typed.trim();
	const replaces = templates.saved.some(
		( { template } ) => template.name === name
	);

	async function save() {
		if ( await templates.save( () => current( name ) ) ) {
			setTyped( '' );
			onSaved( name );
		}
	}

	// One that comes from a file never replaces another unasked.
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
						'A template keeps this mapping, its rules and its options for the next file with these headers. Everyone who imports on this site can use it.',
						'rowferry'
					) }
				</p>
				<div className="rowferry-actions is-form">
					<Text
						label={ __( 'Name of the template', 'rowferry' ) }
						value={ typed }
						onChange={ setTyped }
					/>
					<Button
						variant="secondary"
						disabled={ name === '' }
						onClick={ save }
					>
						{ replaces
							? __( 'Replace the template', 'rowferry' )
							: __( 'Save as a template', 'rowferry' ) }
					</Button>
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
				</div>
				{ templates.error && (
					<Message status="error" text={ templates.error } />
				) }
				{ templates.saved.map( ( { template, changeable } ) => (
					<div
						key={ template.name }
						role="group"
						aria-label={ template.name }
						className="rowferry-actions"
					>
						<strong dir="auto">{ template.name }</strong>
						<Button
							variant="link"
							onClick={ () => onUse( template ) }
						>
							{ __( 'Use', 'rowferry' ) }
						</Button>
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
						{ changeable && (
							<Button
								variant="link"
								isDestructive
								onClick={ () =>
									templates.remove( template.name )
								}
							>
								{ __( 'Delete', 'rowferry' ) }
							</Button>
						) }
					</div>
				) ) }
			</div>
		</details>
	);
}
