import { __, sprintf } from '@wordpress/i18n';
import { Button, Select, Text } from '../../../components/controls';
import {
	findField,
	META_PREFIX,
	writtenFields,
	appliesTo,
	type FixedValue,
} from '../../../recipe/mapping';
import { fieldOptions } from './field-options';
import type { MappingProps } from './match-fields';
import { yesOrNo } from './stored-value';

/** Values that every row gets, in fields that the file has no column for. */
export function FixedValues( { schema, mapping, onChange }: MappingProps ) {
	const { fixed = [] } = mapping;
	const written = writtenFields( mapping );
	const free = schema.fields.filter(
		( field ) =>
			! field.read_only &&
			! written.includes( field.name ) &&
			appliesTo( field, mapping.type )
	);
	const set = ( next: FixedValue[] ) =>
		onChange( { ...mapping, fixed: next } );

	function renderEntry( entry: FixedValue, index: number ) {
		const field = findField( schema, entry.field );
		const change = ( part: Partial< FixedValue > ) =>
			set(
				fixed.map( ( other ) =>
					other === entry ? { ...entry, ...part } : other
				)
			);
		const control = {
			label: sprintf(
				/* translators: %s: The name of a field. */
				__( '%s of every row', 'rowferry' ),
				field?.label || __( 'Value', 'rowferry' )
			),
			value: entry.value ?? '',
			onChange: ( value: string ) => change( { value } ),
		};
		const choices = field?.type === 'boolean' ? yesOrNo() : field?.choices;

		return (
			<div key={ index } className="rowferry-fixed">
				{ entry.field.startsWith( META_PREFIX ) && (
					<Text
						label={ __( 'Name of the custom field', 'rowferry' ) }
						value={ entry.field.slice( META_PREFIX.length ) }
						onChange={ ( key ) =>
							change( { field: META_PREFIX + key } )
						}
					/>
				) }
				{ choices?.length ? (
					<Select
						{ ...control }
						options={ [
							{ value: '', label: __( 'Choose…', 'rowferry' ) },
							...choices,
						] }
					/>
				) : (
					<Text
						{ ...control }
						type={ field?.secret ? 'password' : undefined }
					/>
				) }
				<Button
					variant="tertiary"
					onClick={ () =>
						set( fixed.filter( ( other ) => other !== entry ) )
					}
				>
					{ __( 'Remove', 'rowferry' ) }
					<span className="screen-reader-text">
						: { control.label }
					</span>
				</Button>
			</div>
		);
	}

	return (
		<>
			{ fixed.map( renderEntry ) }
			<div className="rowferry-fields">
				<Select
					label={ __( 'Give every row the same', 'rowferry' ) }
					help={ __(
						'For a field that the file has no column for.',
						'rowferry'
					) }
					value=""
					onChange={ ( field ) =>
						set( [ ...fixed, { field, value: '' } ] )
					}
				>
					{ fieldOptions(
						free,
						schema,
						__( 'Choose a field…', 'rowferry' )
					) }
				</Select>
			</div>
		</>
	);
}
