import { __, sprintf } from '@wordpress/i18n';
import { Checkbox, Select } from '../../../../components/controls';
import { shorten } from '../../../../components/format';
import type { Input } from '../../../../recipe/compile-formula';
import {
	setColumn,
	type Column,
	type Mapping,
} from '../../../../recipe/mapping';
import type { Step } from '../../../../recipe/recipe';
import type { Survey } from '../../../../recipe/survey-result';

interface Props {
	step?: Step;
	mapping: Mapping;
	onChange: ( mapping: Mapping ) => void;
}

/** The columns that a formula calculates with, whose cells do not show their decimal mark. */
export function doubtfulInputs( step: Step | undefined, survey: Survey ) {
	return inputsOf( step ).filter(
		( { column } ) => survey.inputs?.[ column ]?.ambiguous
	);
}

/** Asks for the decimal mark of each of those columns. */
export function InputQuestions( {
	survey,
	...props
}: Props & { survey: Survey } ) {
	return (
		<>
			{ doubtfulInputs( props.step, survey ).map( ( input ) => (
				<div
					key={ input.column }
					className={ `rowferry-mapping__question is-${ input.decimal ? 'answered' : 'open' }` }
				>
					<Select
						label={ sprintf(
							/* translators: %s: A column's header. */
							__( 'Decimal mark in %s', 'rowferry' ),
							shorten( input.header, 40 )
						) }
						value={ input.decimal }
						prompt={ __( 'Decimal mark…', 'rowferry' ) }
						options={ { '.': '1,234.5', ',': '1.234,5' } }
						onChange={ ( decimal ) =>
							change( props, input, { decimal } )
						}
					/>
				</div>
			) ) }
		</>
	);
}

/** Which of the columns that a formula puts into HTML hold HTML themselves. A column with a field has its own setting. */
export function InputMarkup( props: Props ) {
	const isHtml = props.step?.formula?.output === 'html';
	const inputs = inputsOf( props.step ).filter(
		( { field } ) => isHtml && ! field
	);

	return (
		<>
			{ inputs.map( ( input ) => (
				<Checkbox
					key={ input.column }
					label={ sprintf(
						/* translators: %s: A column's header. */
						__(
							'“%s” holds HTML, and is not shown as text',
							'rowferry'
						),
						shorten( input.header, 40 )
					) }
					value={ input.content === 'html' }
					onChange={ ( on ) =>
						change( props, input, {
							content: on ? 'html' : 'text',
						} )
					}
				/>
			) ) }
		</>
	);
}

function inputsOf( step?: Step ): Input[] {
	return Object.values( step?.formula?.inputs ?? {} );
}

function change(
	{ mapping, onChange }: Props,
	{ column }: Input,
	choices: Partial< Column >
) {
	const changed = { field: null, ...mapping.columns[ column ], ...choices };

	onChange( setColumn( mapping, column, changed ) );
}
