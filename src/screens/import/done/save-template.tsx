import { useState } from '@wordpress/element';
import { __, sprintf } from '@wordpress/i18n';
import { LinkButton, Text } from '../../../components/controls';
import { FormDialog } from '../../../components/form-dialog';
import { Message } from '../../../components/message';
import { useTask } from '../../../components/use-task';
import { wordGap } from '../../../messages/mapping';
import { findUnsharedPattern } from '../../../recipe/gaps';
import type { Template } from '../../../recipe/template';
import { readRemembered } from '../../../runner/remembered';
import { api } from '../../shared/api';
import { useStoredTemplates } from '../../shared/use-stored-templates';

/** Offers to save the choices that the site has remembered of a job, so it also works after a reload. */
export function SaveTemplate( { job }: { job: number } ) {
	const { value: remembered } = useTask(
		async () =>
			readRemembered( ( await api.remembered( { job } ) ).choices ),
		[ job ]
	);

	return remembered ? <Offer template={ remembered.template } /> : null;
}

function Offer( { template }: { template: Template } ) {
	const templates = useStoredTemplates( 'import' );
	const [ typed, setTyped ] = useState< string >();
	const [ saved, setSaved ] = useState< string >();
	const name = typed?.trim() ?? '';
	const isTaken = templates.list.some( ( other ) => other.name === name );
	const headers = template.columns.map( ( { header } ) => header );
	const unshared = findUnsharedPattern( template, headers );

	async function save() {
		const json = JSON.stringify( { ...template, name } );
		const worked = await templates.save( () => ( { name, json } ) );

		setSaved( worked ? name : undefined );
	}

	return (
		<>
			{ saved && (
				<Message
					status="success"
					text={ sprintf(
						/* translators: %s: The name of a template. */
						__( 'Saved as the template “%s”.', 'rowferry' ),
						saved
					) }
				/>
			) }
			{ templates.error && (
				<Message status="error" text={ templates.error } />
			) }
			<p>
				<LinkButton
					onClick={ () =>
						// Until now its name has been the file's.
						setTyped( template.name.replace( /\.\w+$/, '' ) )
					}
				>
					{ __( 'Save these choices as a template…', 'rowferry' ) }
				</LinkButton>
			</p>
			{ typed !== undefined && (
				<FormDialog
					title={ __( 'Save as a template', 'rowferry' ) }
					action={
						isTaken
							? __( 'Replace the template', 'rowferry' )
							: __( 'Save the template', 'rowferry' )
					}
					ready={ name !== '' && ! unshared }
					hint={ unshared && wordGap( unshared ) }
					onSubmit={ save }
					onClose={ () => setTyped( undefined ) }
				>
					<Text
						label={ __( 'Name of the template', 'rowferry' ) }
						help={ __(
							'A template stays until it is deleted. Everyone who imports on this site can use it, also on the command line.',
							'rowferry'
						) }
						value={ typed }
						onChange={ setTyped }
					/>
				</FormDialog>
			) }
		</>
	);
}
