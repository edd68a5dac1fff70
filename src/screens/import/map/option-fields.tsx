import { __ } from '@wordpress/i18n';
import type { Field } from '../../../api/types';
import { Checkbox, Select } from '../../../components/controls';
import { FieldControl } from '../../../components/field-control';
import { isStampHeader } from '../../../recipe/left-out';
import { relevantOptions } from '../../../recipe/mapping';
import type { MappingProps } from './match-fields';

export function OptionFields( props: MappingProps ) {
	const { headers, schema, mapping, onChange } = props;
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
				{ headers.some( isStampHeader ) && (
					<Select
						label={ __(
							'What has changed on the site since the export',
							'rowferry'
						) }
						value={ mapping.stamps ?? 'use' }
						options={ {
							use: __(
								'Stays: only edited cells go in',
								'rowferry'
							),
							ignore: __( 'Is replaced by the file', 'rowferry' ),
						} }
						onChange={ ( stamps ) =>
							onChange( { ...mapping, stamps } )
						}
					/>
				) }
			</div>
			{ options
				.filter( ( { type } ) => type === 'boolean' )
				.map( control ) }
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
		</>
	);
}
