import * as components from '@wordpress/components';
import type { ComponentProps } from 'react';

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

export function Button( props: ComponentProps< typeof components.Button > ) {
	return <components.Button { ...SIZED } { ...props } />;
}

interface SelectProps< Value > extends ControlProps< Value > {
	options?: readonly { value: Value; label: string; disabled?: boolean }[];
	/** Shown while the value is empty, such as “Choose…”. It cannot be chosen. */
	prompt?: string;
	children?: JSX.Element;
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
			options={ options && [ ...prompts, ...options ] }
			onChange={ ( value ) => onChange( value as Value ) }
		/>
	);
}

export function Text(
	props: ControlProps< string > & {
		type?: 'number' | 'date' | 'search' | 'password';
		min?: number;
		placeholder?: string;
		list?: string;
		autoComplete?: 'off';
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
