import { __ } from '@wordpress/i18n';
import { Select } from '../../../components/controls';
import { columnOf, OWN_ID, SOURCE_ID } from '../../../recipe/mapping';
import { asSourceIds } from '../../../runner/propose';
import type { MappingProps } from './match-fields';

/** Stands in for the choice of a key until the user has said whose IDs the file has. */
export function IdQuestion( { schema, mapping, onChange }: MappingProps ) {
	function answer( origin: string ) {
		const foreign = asSourceIds( mapping, schema );

		if ( origin === OWN_ID ) {
			onChange( { ...mapping, match: OWN_ID, mode: 'update' } );
		} else if ( columnOf( foreign, SOURCE_ID ) >= 0 ) {
			onChange( { ...foreign, match: SOURCE_ID, mode: 'upsert' } );
		} else {
			onChange( { ...mapping, match: '', mode: 'create' } );
		}
	}

	return (
		<Select
			label={ __( 'The IDs in this file are', 'rowferry' ) }
			prompt={ __( 'Choose…', 'rowferry' ) }
			options={ {
				[ OWN_ID ]: __( 'This site’s own', 'rowferry' ),
				[ SOURCE_ID ]: __( 'From another site or system', 'rowferry' ),
			} }
			help={ __(
				'Another site’s ID names something unrelated here, which an update would overwrite.',
				'rowferry'
			) }
			onChange={ answer }
		/>
	);
}
