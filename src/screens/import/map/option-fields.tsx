import { __ } from '@wordpress/i18n';
import type { Field } from '../../../api/types';
import { Checkbox, Select } from '../../../components/controls';
import { FieldControl } from '../../../components/field-control';
import { relevantOptions } from '../../../recipe/mapping';
import type { MappingProps } from './match-fields';

export function OptionFields( { schema, mapping, onChange }: MappingProps ) {
	const options = relevantOptions( mapping, schema );
	const control = ( field: Field ) => (
		<FieldControl
			key={ field.name }
			field={ field }
			value={ mapping.options[ field.name ] ?? '' }
			onChange={ ( value ) =>
				onChange( {
					...mapping,
					options: { ...mapping.options, [ field.name ]: value },
				} )
			}
		/>
	);

	return (
		<>
			<div className="rowferry-fields">
				{ options
					.filter( ( { type } ) => type !== 'boolean' )
					.map( control ) }
				{ mapping.mode !== 'create' && (
					<Select
						label={ __( 'A blank cell', 'rowferry' ) }
						value={ mapping.blanks }
						options={ {
							keep: __( 'Keeps the old value', 'rowferry' ),
							clear: __( 'Clears the old value', 'rowferry' ),
						} }
						onChange={ ( blanks ) =>
							onChange( { ...mapping, blanks } )
						}
					/>
				) }
			</div>
			{ options
				.filter( ( { type } ) => type === 'boolean' )
				.map( control ) }
			<details>
				<summary>{ __( 'More options', 'rowferry' ) }</summary>
				<Checkbox
					label={ __(
						'Take the apostrophe off cells that start like a formula',
						'rowferry'
					) }
					help={ __(
						"Exports write '=1+1 for =1+1, so that a spreadsheet does not run it.",
						'rowferry'
					) }
					value={ mapping.unescape }
					onChange={ ( unescape ) =>
						onChange( { ...mapping, unescape } )
					}
				/>
			</details>
		</>
	);
}
