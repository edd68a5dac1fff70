import { useState } from '@wordpress/element';
import { __ } from '@wordpress/i18n';
import type { ReactNode } from 'react';
import { Button, Text } from './controls';

interface FormProps {
	/** The names of the saved templates. */
	taken: string[];
	disabled?: boolean;
	/** Resolves to whether it worked. */
	onSave: ( name: string ) => Promise< boolean >;
	children?: ReactNode;
}

export function TemplateForm( {
	taken,
	disabled,
	onSave,
	children,
}: FormProps ) {
	const [ typed, setTyped ] = useState( '' );
	const name = typed.trim();

	async function save() {
		if ( await onSave( name ) ) {
			setTyped( '' );
		}
	}

	return (
		<div className="rowferry-actions is-form">
			<Text
				label={ __( 'Name of the template', 'rowferry' ) }
				value={ typed }
				onChange={ setTyped }
			/>
			<Button
				variant="secondary"
				disabled={ disabled || name === '' }
				onClick={ save }
			>
				{ taken.includes( name )
					? __( 'Replace the template', 'rowferry' )
					: __( 'Save as a template', 'rowferry' ) }
			</Button>
			{ children }
		</div>
	);
}

interface RowProps {
	name: string;
	onUse: () => void;
	onDelete?: () => void;
	children?: ReactNode;
}

export function TemplateRow( { name, onUse, onDelete, children }: RowProps ) {
	return (
		<div role="group" aria-label={ name } className="rowferry-actions">
			<strong dir="auto">{ name }</strong>
			<Button variant="link" onClick={ onUse }>
				{ __( 'Use', 'rowferry' ) }
			</Button>
			{ children }
			{ onDelete && (
				<Button variant="link" isDestructive onClick={ onDelete }>
					{ __( 'Delete', 'rowferry' ) }
				</Button>
			) }
		</div>
	);
}
