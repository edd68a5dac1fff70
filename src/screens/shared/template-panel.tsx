import { useState } from '@wordpress/element';
import { __ } from '@wordpress/i18n';
import type { ReactNode } from 'react';
import { Button, LinkButton, Text } from '../../components/controls';
import { Message } from '../../components/message';
import type { StoredTemplates } from './use-stored-templates';

interface Props< Item > {
	/** What a template of this page keeps. */
	help: string;
	templates: StoredTemplates;
	/** The stored templates that are offered. */
	items: Item[];
	cannotSave?: boolean;
	/** Resolves to whether it worked. */
	onSave: ( name: string ) => Promise< boolean >;
	onUse: ( item: Item ) => void;
	onDownload?: ( item: Item ) => void;
	/** Shown beside the button that saves. */
	children?: ReactNode;
}

/** Saves a page's choices under a name, and lists the saved templates. */
export function TemplatePanel<
	Item extends { name: string; changeable: boolean },
>( props: Props< Item > ) {
	const { help, templates, items, cannotSave, onSave, onUse, onDownload } =
		props;
	const [ typed, setTyped ] = useState( '' );
	const newName = typed.trim();

	async function save() {
		if ( await onSave( newName ) ) {
			setTyped( '' );
		}
	}

	const renderItem = ( item: Item ) => (
		<div
			key={ item.name }
			role="group"
			aria-label={ item.name }
			className="rowferry-actions"
		>
			<strong dir="auto">{ item.name }</strong>
			<LinkButton onClick={ () => onUse( item ) }>
				{ __( 'Use', 'rowferry' ) }
			</LinkButton>
			{ onDownload && (
				<LinkButton onClick={ () => onDownload( item ) }>
					{ __( 'Download', 'rowferry' ) }
				</LinkButton>
			) }
			{ item.changeable && (
				<LinkButton
					isDestructive
					onClick={ () => templates.remove( item.name ) }
				>
					{ __( 'Delete', 'rowferry' ) }
				</LinkButton>
			) }
		</div>
	);

	return (
		<div className="rowferry-stack">
			<p className="rowferry-quiet">{ help }</p>
			<div className="rowferry-actions is-form">
				<Text
					label={ __( 'Name of the template', 'rowferry' ) }
					value={ typed }
					onChange={ setTyped }
				/>
				<Button
					disabled={ cannotSave || newName === '' }
					onClick={ save }
				>
					{ items.some( ( { name } ) => name === newName )
						? __( 'Replace the template', 'rowferry' )
						: __( 'Save as a template', 'rowferry' ) }
				</Button>
				{ props.children }
			</div>
			{ templates.error && (
				<Message status="error" text={ templates.error } />
			) }
			{ items.map( renderItem ) }
		</div>
	);
}
