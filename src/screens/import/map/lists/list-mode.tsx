import { __ } from '@wordpress/i18n';
import type { Field } from '../../../../api/types';
import { Select } from '../../../../components/controls';
import { isList, setListMode } from '../../../../recipe/list-modes';
import type { Mapping } from '../../../../recipe/mapping';

interface Props {
	field: Field;
	mapping: Mapping;
	onChange: ( mapping: Mapping ) => void;
}

/** Whether a field's cells replace the terms or roles that a record has, add to them or remove from them. */
export function ListMode( { field, mapping, onChange }: Props ) {
	if ( ! isList( field ) ) {
		return null;
	}

	return (
		<Select
			label={ __( 'What happens to existing ones', 'rowferry' ) }
			value={ mapping.lists?.[ field.name ] ?? 'replace' }
			options={ {
				replace: __( 'Replace them with the file’s', 'rowferry' ),
				add: __( 'Add the file’s, keep the others', 'rowferry' ),
				remove: __( 'Remove the file’s, keep the others', 'rowferry' ),
			} }
			onChange={ ( mode ) =>
				onChange( setListMode( mapping, field.name, mode ) )
			}
		/>
	);
}

/** A few words for a list that is not replaced, and otherwise none. */
export function noteListMode(
	{ lists }: Pick< Mapping, 'lists' >,
	field: string | null
): string {
	const notes = {
		replace: '',
		add: __( 'Added to existing ones', 'rowferry' ),
		remove: __( 'Removed from existing ones', 'rowferry' ),
	};

	return notes[ lists?.[ field ?? '' ] ?? 'replace' ];
}
