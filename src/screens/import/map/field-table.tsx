import { useRef } from '@wordpress/element';
import { __ } from '@wordpress/i18n';
import { Button } from '../../../components/controls';
import { lazy } from '../../../components/lazy';
import { addedFields, removeAdded } from '../../../recipe/added-fields';
import type { Computed } from '../../../recipe/mapping';
import type { Draft } from '../shared/draft';
import { AddedRow } from './added-row';
import { ColumnTable } from './column-table';
import type { MappingProps } from './match-fields';
import type { Preview } from './use-preview';

const FieldDialog = lazy( async () => {
	const loaded = await import(
		/* webpackChunkName: "import-field" */ './field-dialog'
	);

	return loaded.FieldDialog;
} );

/** What the open dialog edits, or the field that it starts on. */
export interface Building {
	edited?: Computed;
	first?: string;
}

interface Props extends MappingProps {
	dialog?: Building;
	setDialog: ( dialog?: Building ) => void;
	draft: Draft;
	preview: Preview;
}

/** The file's columns, and after them the fields that a formula or a fixed value fills. */
export function FieldTable( { draft, dialog, setDialog, ...props }: Props ) {
	const adding = useRef< HTMLParagraphElement >( null );

	// The button that had the focus goes with its row.
	function remove( { field }: Computed ) {
		adding.current?.querySelector( 'button' )?.focus();
		props.onChange( removeAdded( props.mapping, field ) );
	}

	return (
		<>
			<ColumnTable { ...props }>
				{ addedFields( props.mapping ).map( ( entry ) => (
					<AddedRow
						key={ entry.field }
						{ ...props }
						entry={ entry }
						onEdit={ () => setDialog( { edited: entry } ) }
						onRemove={ () => remove( entry ) }
					/>
				) ) }
			</ColumnTable>
			<p ref={ adding } className="rowferry-add-field">
				<Button onClick={ () => setDialog( {} ) }>
					{ __( 'Add a field', 'rowferry' ) }
				</Button>
				<span className="rowferry-quiet">
					{ __(
						'Join or split columns, calculate, or give every row the same value.',
						'rowferry'
					) }
				</span>
			</p>
			{ dialog && (
				<FieldDialog
					draft={ draft }
					{ ...dialog }
					onChange={ props.onChange }
					onClose={ () => setDialog( undefined ) }
				/>
			) }
		</>
	);
}
