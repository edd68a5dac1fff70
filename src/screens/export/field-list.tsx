import { memo, useState } from '@wordpress/element';
import { __ } from '@wordpress/i18n';
import type { Field } from '../../api/types';
import { Checkbox, LinkButton, Text } from '../../components/controls';
import { searchFields, withFields, withoutFields } from '../../export/columns';
import { Pane } from './pane';
import type { DraftProps, Edit } from './use-draft';

/** Every field that can be a column, to tick. */
export function FieldList( { offer, draft, edit }: DraftProps ) {
	const [ search, setSearch ] = useState( '' );
	const chosen = new Set( draft.columns.map( ( { field } ) => field.name ) );
	const found = searchFields( offer.fields, search );
	const open = found.filter( ( { secret } ) => ! secret );
	const custom = open.filter( ( { type } ) => type === 'meta' );
	// A group with a warning has no "Select all", so its fields are ticked one by one.
	const groups = [
		{
			title: __( 'Fields', 'rowferry' ),
			members: open.filter( ( { type } ) => type !== 'meta' ),
		},
		{
			title: __( 'Custom fields', 'rowferry' ),
			members: custom.filter( ( { optional } ) => ! optional ),
		},
		{
			title: __( 'Protected custom fields', 'rowferry' ),
			members: custom.filter( ( { optional } ) => optional ),
			warning: __(
				'Plugins keep their own data in these, which may be private.',
				'rowferry'
			),
		},
		{
			title: __( 'Sensitive data', 'rowferry' ),
			members: found.filter( ( { secret } ) => secret ),
			warning: __(
				'Anyone who gets the file can read these. Tick them only if you need them.',
				'rowferry'
			),
		},
	].filter( ( { members } ) => members.length > 0 );

	const renderBulkButtons = ( members: Field[] ) => (
		<>
			<LinkButton onClick={ () => tick( edit, members, true ) }>
				{ __( 'Select all', 'rowferry' ) }
			</LinkButton>
			<LinkButton onClick={ () => tick( edit, members, false ) }>
				{ __( 'Select none', 'rowferry' ) }
			</LinkButton>
		</>
	);

	return (
		<Pane
			label={ __( 'Available fields', 'rowferry' ) }
			header={
				<Text
					type="search"
					label={ __( 'Find a field', 'rowferry' ) }
					placeholder={ __( 'Find a field', 'rowferry' ) }
					hideLabelFromVision
					value={ search }
					onChange={ setSearch }
				/>
			}
		>
			{ groups.length === 0 && (
				<p className="rowferry-empty">
					{ __( 'No field has that name.', 'rowferry' ) }
				</p>
			) }
			{ groups.map( ( { title, members, warning } ) => (
				<div
					key={ title }
					role="group"
					aria-label={ title }
					className="rowferry-field-group"
				>
					<header>
						<h4>{ title }</h4>
						{ ! warning && renderBulkButtons( members ) }
					</header>
					{ warning && <p className="rowferry-quiet">{ warning }</p> }
					{ members.map( ( field ) => (
						<Tick
							key={ field.name }
							field={ field }
							on={ chosen.has( field.name ) }
							edit={ edit }
						/>
					) ) }
				</div>
			) ) }
		</Pane>
	);
}

function tick( edit: Edit, fields: Field[], on: boolean ): void {
	const change = on ? withFields : withoutFields;

	edit( ( { columns } ) => ( { columns: change( columns, fields ) } ) );
}

const Tick = memo(
	( { field, on, edit }: { field: Field; on: boolean; edit: Edit } ) => (
		<Checkbox
			label={ field.label }
			value={ on }
			onChange={ ( next ) => tick( edit, [ field ], next ) }
		/>
	)
);
