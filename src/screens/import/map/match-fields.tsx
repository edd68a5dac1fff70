import { useState } from '@wordpress/element';
import { __, sprintf } from '@wordpress/i18n';
import type { Mode, Schema } from '../../../api/types';
import { Select } from '../../../components/controls';
import { shorten } from '../../../components/format';
import { asksWhoseIds } from '../../../recipe/gaps';
import {
	keyChoices,
	withKey,
	type KeyChoice,
} from '../../../recipe/key-choices';
import { META_PREFIX, SOURCE_ID, type Mapping } from '../../../recipe/mapping';
import { labelOf } from '../../../review/field-names';
import { fold } from '../../../values/fold';
import { IdQuestion } from './id-question';

export interface MappingProps {
	headers: string[];
	schema: Schema;
	mapping: Mapping;
	onChange: ( mapping: Mapping ) => void;
}

export function MatchFields( props: MappingProps ) {
	const { headers, schema, mapping, onChange } = props;
	const [ last, setLast ] = useState< { from: Mapping; to: Mapping } >();
	// Arrow keys choose each column on the way, and those must not all stay custom fields. So choices in a row start alike.
	const from = last?.to === mapping ? last.from : mapping;
	const keys = keyChoices( from, schema, headers );
	const modes: Record< Mode, string > = {
		upsert: __( 'Update matches, create the rest', 'rowferry' ),
		update: __( 'Only update matches', 'rowferry' ),
		create: __( 'Only create, skip matches', 'rowferry' ),
	};

	function setMatch( match: string ) {
		const to = withKey( from, schema, headers, match );

		setLast( { from, to } );
		onChange( to );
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
					...keys.map( ( key ) => ( {
						value: key.field,
						label: nameKey( key, props ),
					} ) ),
				] }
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
			{ mapping.match === SOURCE_ID && (
				<p className="rowferry-map__help">
					{ __(
						'An ID from elsewhere, remembered so that a second import updates. If the IDs are this site’s own, map their column to “ID on this site”.',
						'rowferry'
					) }
				</p>
			) }
		</>
	);
}

function nameKey(
	{ column, field }: KeyChoice,
	{ headers, schema }: MappingProps
): string {
	const header = shorten( headers[ column ?? -1 ] ?? field, 60 );
	const label = field.startsWith( META_PREFIX )
		? __( 'Custom field', 'rowferry' )
		: labelOf( schema, field );

	if ( header === field || fold( header ) === fold( label ) ) {
		return labelOf( schema, field );
	}
	/* translators: 1: A column's header, 2: The name of its field. */
	return sprintf( __( '%1$s (%2$s)', 'rowferry' ), header, label );
}
