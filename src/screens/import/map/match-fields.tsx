import { __ } from '@wordpress/i18n';
import type { Mode, Schema } from '../../../api/types';
import { Select } from '../../../components/controls';
import { asksWhoseIds } from '../../../recipe/gaps';
import { mappedFields, SOURCE_ID, type Mapping } from '../../../recipe/mapping';
import { IdQuestion } from './id-question';

export interface MappingProps {
	headers: string[];
	schema: Schema;
	mapping: Mapping;
	onChange: ( mapping: Mapping ) => void;
}

export function MatchFields( props: MappingProps ) {
	const { schema, mapping, onChange } = props;
	const keys = mappedFields( mapping, schema ).filter( ( { key } ) => key );
	const modes: Record< Mode, string > = {
		upsert: __( 'Update matches, create the rest', 'rowferry' ),
		update: __( 'Only update matches', 'rowferry' ),
		create: __( 'Only create, skip matches', 'rowferry' ),
	};

	function setMatch( match: string ) {
		const mode = mapping.match === '' ? 'upsert' : mapping.mode;

		onChange( { ...mapping, match, mode: match === '' ? 'create' : mode } );
	}

	if ( asksWhoseIds( mapping, schema ) ) {
		return <IdQuestion { ...props } />;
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
