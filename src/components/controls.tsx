import * as components from '@wordpress/components';
import type { ComponentProps } from 'react';
import type { Choice } from '../api/types';

// Newer releases of WordPress warn unless these props are set. The wrappers below set them for every screen.
const SIZED = { __next40pxDefaultSize: true };
const FLUSH = { __nextHasNoMarginBottom: true };

interface ControlProps< Value > {
	label: string;
	value: Value;
	onChange: ( value: Value ) => void;
	help?: string;
	hideLabelFromVision?: boolean;
	disabled?: boolean;
}

type ButtonProps = ComponentProps< typeof components.Button >;

export function Button( props: ButtonProps ) {
	return <components.Button { ...SIZED } variant="secondary" { ...props } />;
}

export function LinkButton( props: ButtonProps ) {
	return <Button variant="link" { ...props } />;
}

interface SelectProps< Value extends string > extends Omit<
	ControlProps< Value >,
	'value'
> {
	value?: Value | null;
	/** A list, or the labels by value. JavaScript reorders keys that are whole numbers, so those need a list. */
	options?: { value: Value; label: string }[] | Record< Value, string >;
	/** Shown while there is no value, such as “Choose…”. It cannot be chosen. */
	prompt?: string;
	children?: JSX.Element[];
}

export function Select< Value extends string >( {
	prompt,
	options,
	onChange,
	...props
}: SelectProps< Value > ) {
	const prompts = prompt
		? [ { value: '', label: prompt, disabled: true } ]
		: [];

	return (
		<components.SelectControl< string >
			{ ...SIZED }
			{ ...FLUSH }
			{ ...props }
			value={ props.value ?? '' }
			options={ options && [ ...prompts, ...asList( options ) ] }
			onChange={ ( value ) => onChange( value as Value ) }
		/>
	);
}

function asList( options: Choice[] | Record< string, string > ): Choice[] {
	return Array.isArray( options )
		? options
		: Object.entries( options ).map( ( [ value, label ] ) => ( {
				value,
				label,
			} ) );
}

/** The options of a Select for some values. */
export function optionsOf< Value extends string >(
	values: readonly Value[],
	nameOf: ( value: Value ) => string
) {
	return values.map( ( value ) => ( { value, label: nameOf( value ) } ) );
}

export function Text(
	props: ControlProps< string > & {
		type?: 'number' | 'date' | 'search' | 'password';
		min?: number;
		placeholder?: string;
		list?: string;
		autoComplete?: 'off';
		onBlur?: () => void;
	}
) {
	return <components.TextControl { ...SIZED } { ...FLUSH } { ...props } />;
}

export function Checkbox( {
	value,
	...props
}: Omit< ControlProps< boolean >, 'hideLabelFromVision' > ) {
	return (
		<components.CheckboxControl
			{ ...FLUSH }
			checked={ value }
			{ ...props }
		/>
	);
}
