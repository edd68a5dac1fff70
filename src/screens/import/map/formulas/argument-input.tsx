import { useState } from '@wordpress/element';
import { __, sprintf } from '@wordpress/i18n';
import { Select, Text } from '../../../../components/controls';
import { shorten } from '../../../../components/format';
import { suits, type Argument } from '../../../../recipe/formula/syntax';

interface Props {
	label: string;
	/** Such as `text` or `number`. */
	kind: string;
	value: Argument;
	/** The columns to choose from, where the page offers one in place of a typed value. */
	headers?: string[];
	onChange: ( value: Argument ) => void;
}

/** One argument of a step: typed, or another column. */
export function ArgumentInput( props: Props ) {
	const { label, kind, value, headers, onChange } = props;
	// What is being typed, such as “-” on the way to “-5”. The formula only gets what suits the step.
	const [ typed, setTyped ] = useState< string >();
	const isColumn = typeof value === 'number';
	const isUnfit = typed !== undefined && ! suits( kind, literalOf( typed ) );

	// A formula's numbers have a point, but many users type a comma. 1,000 could be either, and is not taken.
	function literalOf( text: string ): string {
		return kind === 'number' &&
			! /^[-+]?[1-9]\d*,\d{3}$/.test( text.trim() )
			? text.trim().replace( ',', '.' )
			: text;
	}

	return (
		<>
			{ ! isColumn && (
				<Text
					label={ label }
					value={ typed ?? value }
					help={
						isUnfit
							? sprintf(
									/* translators: %s: A number. */
									__(
										'Not a number. %s is used.',
										'rowferry'
									),
									value
								)
							: undefined
					}
					onBlur={ () => isUnfit || setTyped( undefined ) }
					onChange={ ( text ) => {
						setTyped( text );
						if ( suits( kind, literalOf( text ) ) ) {
							onChange( literalOf( text ) );
						}
					} }
				/>
			) }
			{ headers && (
				<Select
					label={ isColumn ? label : __( 'Or a column', 'rowferry' ) }
					value={ isColumn ? String( value ) : '' }
					options={ [
						{ value: '', label: __( '— Typed —', 'rowferry' ) },
						...headers.map( ( header, at ) => ( {
							value: String( at ),
							label: shorten( header, 40 ),
						} ) ),
					] }
					onChange={ ( at ) => {
						setTyped( undefined );
						onChange( at === '' ? '1' : Number( at ) );
					} }
				/>
			) }
		</>
	);
}
