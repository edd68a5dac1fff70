import { TextareaControl } from '@wordpress/components';
import { useState } from '@wordpress/element';
import { __ } from '@wordpress/i18n';
import { Checkbox, Text } from '../../../components/controls';
import { wordGap } from '../../../messages/mapping';
import type { Column } from '../../../recipe/mapping';
import { findPatternFault, isSharedPattern } from '../../../recipe/pattern';
import type { Rules } from '../../../recipe/rules';

interface Props {
	header: string;
	column: Column;
	secret: boolean;
	onChange: ( column: Column ) => void;
}

export function ColumnRules( { header, column, secret, onChange }: Props ) {
	const { rules = {} } = column;
	// The text is kept as typed, since the rule drops blank lines and the user needs one to start a new value.
	const [ allowed, setAllowed ] = useState(
		rules.allowed?.join( '\n' ) ?? ''
	);
	const set = ( change: Rules ) =>
		onChange( { ...column, rules: { ...rules, ...change } } );
	const isShared = isSharedPattern( rules.pattern ?? '' );
	const badPattern =
		findPatternFault( rules.pattern ) ??
		( isShared ? null : 'unshared-pattern' );

	return (
		<div className="rowferry-fields rowferry-rules">
			<div className="rowferry-stack">
				<Checkbox
					label={ __( 'Required', 'rowferry' ) }
					value={ !! rules.required }
					onChange={ ( on ) => set( { required: on || undefined } ) }
				/>
				<Checkbox
					label={ __( 'Unique in the file', 'rowferry' ) }
					value={ !! rules.unique }
					onChange={ ( on ) => set( { unique: on || undefined } ) }
				/>
			</div>
			<Limit
				label={ __( 'Maximum length', 'rowferry' ) }
				min={ 0 }
				value={ rules.maxLength }
				onChange={ ( maxLength ) => set( { maxLength } ) }
			/>
			<div className="rowferry-rules__range">
				<Limit
					label={ __( 'Lowest number', 'rowferry' ) }
					value={ rules.min }
					onChange={ ( min ) => set( { min } ) }
				/>
				<Limit
					label={ __( 'Highest number', 'rowferry' ) }
					value={ rules.max }
					onChange={ ( max ) => set( { max } ) }
				/>
			</div>
			<div
				className={ `rowferry-rules__pattern ${ badPattern ? 'is-bad' : '' }` }
			>
				<Text
					label={ __( 'Pattern', 'rowferry' ) }
					help={
						badPattern
							? wordGap( { code: badPattern, column: header } )
							: __(
									'A regular expression for the whole cell, such as [A-Z]{3}\\d+',
									'rowferry'
								)
					}
					value={ rules.pattern ?? '' }
					onChange={ ( text ) =>
						set( { pattern: text || undefined } )
					}
				/>
			</div>
			{ ! secret && (
				<TextareaControl
					__nextHasNoMarginBottom
					label={ __( 'Allowed values', 'rowferry' ) }
					help={ __( 'One on each line.', 'rowferry' ) }
					rows={ 3 }
					value={ allowed }
					onChange={ ( text ) => {
						const values = text
							.split( '\n' )
							.flatMap( ( line ) => line.trim() || [] );

						setAllowed( text );
						set( {
							allowed: values.length > 0 ? values : undefined,
						} );
					} }
				/>
			) }
		</div>
	);
}

// Keeps the text as typed: as a number, “1.0” on the way to “1.05” would lose its zero.
function Limit( {
	value,
	onChange,
	...props
}: {
	label: string;
	min?: number;
	value?: number;
	onChange: ( value?: number ) => void;
} ) {
	const [ text, setText ] = useState( String( value ?? '' ) );

	return (
		<Text
			{ ...props }
			type="number"
			value={ text }
			onChange={ ( typed ) => {
				setText( typed );
				onChange( typed === '' ? undefined : Number( typed ) );
			} }
		/>
	);
}
