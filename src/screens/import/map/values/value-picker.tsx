import { __, sprintf } from '@wordpress/i18n';
import type { Choice } from '../../../../api/types';
import { Checkbox, Select, Text } from '../../../../components/controls';

export interface PickerProps {
	/** Such as “Gold becomes”. */
	label: string;
	/** What happens while there is no value, such as “Keep as it is”. */
	unset: string;
	/** Undefined while the table has no entry, and empty for a blank. */
	value: string | undefined;
	onChange: ( value: string | undefined ) => void;
}

/** What one value of a column becomes: one of a field's choices, or else any text. */
export function ValuePicker( {
	choices,
	...props
}: PickerProps & { choices: Choice[] } ) {
	return choices.length > 0 ? (
		<ChoicePicker { ...props } choices={ choices } />
	) : (
		<TextPicker { ...props } />
	);
}

function ChoicePicker( props: PickerProps & { choices: Choice[] } ) {
	const { label, unset, value, choices, onChange } = props;
	const isListed =
		! value || choices.some( ( choice ) => choice.value === value );
	// A template may have a value that is none of the choices, such as two roles.
	const all = [
		...choices,
		...( isListed ? [] : [ { value, label: value } ] ),
		{ value: '', label: __( 'Leave blank', 'rowferry' ) },
	];
	// The sign keeps a blank apart from no entry.
	const options = all.map( ( choice ) => ( {
		...choice,
		value: `=${ choice.value }`,
	} ) );

	return (
		<Select
			label={ label }
			hideLabelFromVision
			value={ value === undefined ? '' : `=${ value }` }
			options={ [ { value: '', label: unset }, ...options ] }
			onChange={ ( chosen ) =>
				onChange( chosen ? chosen.slice( 1 ) : undefined )
			}
		/>
	);
}

function TextPicker( { label, unset, value, onChange }: PickerProps ) {
	const blank = __( 'Leave blank', 'rowferry' );

	return (
		<div className="rowferry-values__text">
			<Text
				label={ label }
				hideLabelFromVision
				autoComplete="off"
				placeholder={ value === '' ? '' : unset }
				value={ value ?? '' }
				onChange={ ( text ) => onChange( text || undefined ) }
			/>
			<Checkbox
				label={ blank }
				aria-label={ sprintf(
					/* translators: 1: Such as “Gold becomes”, 2: “Leave blank”. */
					__( '%1$s: %2$s', 'rowferry' ),
					label,
					blank
				) }
				value={ value === '' }
				onChange={ ( isBlank ) => onChange( isBlank ? '' : undefined ) }
			/>
		</div>
	);
}
