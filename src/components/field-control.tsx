import type { Field } from '../api/types';
import { Checkbox, Select, Text } from './controls';

interface Props {
	field: Field;
	value: string;
	onChange: ( value: string ) => void;
}

/** The control for one of a target's options. */
export function FieldControl( { field, value, onChange }: Props ) {
	const described = { label: field.label, help: field.help || undefined };

	switch ( field.type ) {
		case 'boolean':
			return (
				<Checkbox
					{ ...described }
					value={ value === '1' }
					onChange={ ( on ) => onChange( on ? '1' : '' ) }
				/>
			);
		case 'choice':
			return (
				<Select
					{ ...described }
					value={ value || ( field.choices[ 0 ]?.value ?? '' ) }
					options={ field.choices }
					onChange={ onChange }
				/>
			);
		default:
			return (
				<Text { ...described } value={ value } onChange={ onChange } />
			);
	}
}
