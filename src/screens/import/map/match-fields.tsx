import { __ } from '@wordpress/i18n';
import type { Mode, Schema } from '../../../api/types';
import { Select } from '../../../components/controls';
import { asksWhoseIds } from '../../../recipe/gaps';
import { mappedFields, SOURCE_ID, type Mapping } from '../../../recipe/mapping';
import { IdQuestion } from './id-question';

export interface MappingProps {
	schema: Schema;
	mapping: Mapping;
	onChange: ( mapping: Mapping ) => void;
}

export function MatchFields( { schema, mapping, onChange }: MappingProps ) {
	const keys = mappedFields( mapping, schema ).filter( ( { key } ) => key );
	const modes: { value: Mode; label: string }[] = [
		{
			value: 'upsert',
			label: __( 'Update matches, create the rest', 'rowferry' ),
		},
		{ value: 'update', label: __( 'Only update matches', 'rowferry' ) },
		{
			value: 'create',
			label: __( 'Only create, skip matches', 'rowferry' ),
		},
	];

	function setMatch( match: string ) {
		const mode = mapping.match === '' ? 'upsert' : mapping.mode;

		onChange( { ...mapping, match, mode: match === '' ? 'create' : mode } );
	}

	if ( asksWhoseIds( mapping, schema ) ) {
		return (
			<IdQuestion
				schema={ schema }
				mapping={ mapping }
				onChange={ onChange }
			/>
		);
	}
	return (
		<>
			<Select
				label={ __( 'Match existing records by', 'rowferry' ) }
				value={ mapping.match }
				options={ [
					{
						value: '',
						label: __( 'Nothing: create every row', 'rowferry' ),
					},
					...keys.map( ( { name, label } ) => ( {
						value: name,
						label,
					} ) ),
				] }
				help={
					mapping.match === SOURCE_ID
						? __(
								'An ID from elsewhere, remembered so that a second import updates. If the IDs are this site’s own, map their column to “ID on this site”.',
								'rowferry'
							)
						: undefined
				}
				onChange={ setMatch }
			/>
			{ mapping.match !== '' && (
				<Select
					label={ __( 'What to do', 'rowferry' ) }
					value={ mapping.mode }
					options={ modes }
					onChange={ ( mode ) => onChange( { ...mapping, mode } ) }
				/>
			) }
		</>
	);
}
