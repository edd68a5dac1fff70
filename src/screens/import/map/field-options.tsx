import { __ } from '@wordpress/i18n';
import type { Field, Schema } from '../../../api/types';
import { META_PREFIX } from '../../../recipe/mapping';

type Group = 'main' | 'taxonomies' | 'custom' | 'other';

/**
 * Fields as the groups of a menu, with a custom field of any name where the target has those.
 *
 * @param none The label of the first option, which is no field.
 */
export function fieldOptions(
	fields: Field[],
	schema: Schema,
	none: string
): JSX.Element[] {
	const titles: Record< Group, string > = {
		main: __( 'Main fields', 'rowferry' ),
		taxonomies: __( 'Taxonomies', 'rowferry' ),
		custom: __( 'Custom fields', 'rowferry' ),
		other: __( 'Other fields', 'rowferry' ),
	};
	const options = fields.map( ( field ) => ( {
		name: field.name,
		label: field.label,
		group: groupOf( field ),
	} ) );

	if ( schema.has_meta ) {
		const label = __( 'Custom field', 'rowferry' );

		options.push( { name: META_PREFIX, label, group: 'custom' } );
	}
	const groups = Object.entries( titles ).flatMap( ( [ group, title ] ) => {
		const members = options.filter( ( option ) => option.group === group );

		return members.length === 0 ? (
			[]
		) : (
			<optgroup key={ group } label={ title }>
				{ members.map( ( { name, label } ) => (
					<option key={ name } value={ name }>
						{ label }
					</option>
				) ) }
			</optgroup>
		);
	} );

	return [
		<option key="" value="">
			{ none }
		</option>,
		...groups,
	];
}

function groupOf( field: Field ): Group {
	if ( field.name.startsWith( META_PREFIX ) ) {
		return 'custom';
	}
	if ( field.rare || field.optional || field.read_only ) {
		return 'other';
	}
	return field.name.startsWith( 'tax:' ) ? 'taxonomies' : 'main';
}
