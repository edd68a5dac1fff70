import { __, sprintf } from '@wordpress/i18n';
import type { Schema } from '../../../api/types';
import { Select, Text } from '../../../components/controls';
import { asCustomField } from '../../../recipe/left-out';
import {
	columnOf,
	META_PREFIX,
	appliesTo,
	type Mapping,
} from '../../../recipe/mapping';
import { fieldOptions } from './field-options';

interface Props {
	header: string;
	field: string | null;
	schema: Schema;
	mapping: Mapping;
	/** Whether the labels are visible. In a table, the headers take their place. */
	labelled?: boolean;
	/** Whether a formula reads the column, so that it is imported even without a field. */
	isInFormula?: boolean;
	onChange: ( field: string | null ) => void;
}

export function FieldSelect( {
	header,
	field,
	schema,
	mapping,
	labelled,
	isInFormula,
	onChange,
}: Props ) {
	const isMeta = !! field?.startsWith( META_PREFIX );
	const mixed = columnOf( mapping, 'post_type' ) >= 0;
	const offered = schema.fields.filter(
		( other ) =>
			other.name === field || mixed || appliesTo( other, mapping.type )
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
				onChange={ ( value ) =>
					onChange(
						value === META_PREFIX
							? asCustomField( header )
							: value || null
					)
				}
			>
				{ fieldOptions(
					offered,
					schema,
					isInFormula
						? __( '— Only in added fields —', 'rowferry' )
						: __( '— Do not import —', 'rowferry' )
				) }
			</Select>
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
