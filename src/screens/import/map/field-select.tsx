import { __, sprintf } from '@wordpress/i18n';
import type { Schema } from '../../../api/types';
import { Select, Text } from '../../../components/controls';
import { asCustomField } from '../../../recipe/left-out';
import { columnOf, META_PREFIX, type Mapping } from '../../../recipe/mapping';

interface Props {
	header: string;
	field: string | null;
	schema: Schema;
	mapping: Mapping;
	/** Whether its labels are seen. In a table, the headers stand for them. */
	labelled?: boolean;
	onChange: ( field: string | null ) => void;
}

export function FieldSelect( {
	header,
	field,
	schema,
	mapping,
	labelled,
	onChange,
}: Props ) {
	const isMeta = !! field?.startsWith( META_PREFIX );
	const mixed = columnOf( mapping, 'post_type' ) >= 0;
	const offered = schema.fields.filter(
		( { name, types } ) =>
			name === field ||
			mixed ||
			types.length === 0 ||
			types.includes( mapping.type )
	);

	return (
		<>
			<Select
				label={ sprintf(
					/* translators: %s: A column's header. */
					__( 'Field for %s', 'rowferry' ),
					header
				) }
				hideLabelFromVision={ ! labelled }
				value={ isMeta ? META_PREFIX : ( field ?? '' ) }
				options={ [
					{ value: '', label: __( '— Do not import —', 'rowferry' ) },
					...offered.map( ( { name, label } ) => ( {
						value: name,
						label,
					} ) ),
					...( schema.has_meta
						? [
								{
									value: META_PREFIX,
									label: __( 'Custom field', 'rowferry' ),
								},
							]
						: [] ),
				] }
				onChange={ ( value ) =>
					onChange(
						value === META_PREFIX
							? asCustomField( header )
							: value || null
					)
				}
			/>
			{ isMeta && (
				<Text
					label={ sprintf(
						/* translators: %s: A column's header. */
						__( 'Name of the custom field for %s', 'rowferry' ),
						header
					) }
					hideLabelFromVision={ ! labelled }
					value={ field?.slice( META_PREFIX.length ) ?? '' }
					onChange={ ( key ) => onChange( META_PREFIX + key ) }
				/>
			) }
		</>
	);
}
