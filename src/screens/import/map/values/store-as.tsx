import { __ } from '@wordpress/i18n';
import type { Field } from '../../../../api/types';
import { optionsOf, Select } from '../../../../components/controls';
import { META_PREFIX, type Column } from '../../../../recipe/mapping';
import {
	canBeTyped,
	isReference,
	STORED_AS,
	type StoredAs,
} from '../../../../recipe/typed-cell';

interface Props {
	field: Field;
	choices: Column;
	onChange: ( choices: Column ) => void;
}

/** What a custom field is stored as. One for whole numbers can take an ID, and other fields get this only to take back a template's choice. */
export function StoreAs( { field, choices, onChange }: Props ) {
	const holdsIds =
		field.type === 'integer' && field.name.startsWith( META_PREFIX );

	if ( ! canBeTyped( field ) && ! holdsIds && ! choices.as ) {
		return null;
	}
	return (
		<Select< StoredAs | '' >
			label={ __( 'Store as', 'rowferry' ) }
			value={ choices.as }
			options={ [
				{ value: '', label: __( 'Text, as in the file', 'rowferry' ) },
				...optionsOf(
					holdsIds ? STORED_AS.filter( isReference ) : STORED_AS,
					nameStoredAs
				),
			] }
			onChange={ ( as ) =>
				onChange( { ...choices, as: as || undefined } )
			}
		/>
	);
}

export function nameStoredAs( as: StoredAs ): string {
	return {
		number: __( 'Number', 'rowferry' ),
		date: __( 'Date', 'rowferry' ),
		boolean: __( 'Yes or no', 'rowferry' ),
		list: __( 'List', 'rowferry' ),
		post: __( 'ID of the post that it names', 'rowferry' ),
		user: __( 'ID of the user that it names', 'rowferry' ),
	}[ as ];
}
