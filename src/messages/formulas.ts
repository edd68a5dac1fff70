import { __, sprintf } from '@wordpress/i18n';
import { excerpt } from '../formats/csv/problems';
import type { FormulaGap } from '../recipe/computed-gaps';
import type { FormulaFinding } from '../recipe/finding';
import { LIMITS, STEPS, type Mistake } from '../recipe/formula/syntax';

/** A mistake with its field and its place, for where the formula is not on the screen. */
export function wordMistakeAt( {
	field,
	formula,
	mistake,
	headers,
}: Extract< FormulaGap, { code: 'formula' } > ): string {
	if ( formula === '' ) {
		return sprintf(
			/* translators: %s: The name of a field. */
			__(
				'The formula for “%s” has a mistake, which is not shown because the field is secret. Check its columns and steps, and write {{ for a brace.',
				'rowferry'
			),
			field
		);
	}
	return sprintf(
		/* translators: 1: The name of a field, 2: A place in a text, counted from 1, 3: A sentence that says what is wrong. */
		__( 'The formula for “%1$s”, at character %2$d: %3$s', 'rowferry' ),
		field,
		[ ...formula.slice( 0, mistake.start ) ].length + 1,
		wordMistake( mistake, headers )
	);
}

export function wordMistake( mistake: Mistake, headers: string[] ): string {
	const { word } = mistake;

	switch ( mistake.code ) {
		case 'too-long':
			return sprintf(
				/* translators: %d: A number of characters. */
				__( 'A formula may have %d characters at most.', 'rowferry' ),
				LIMITS.characters
			);
		case 'unclosed':
			return __(
				'This { has no }. Close it, or write {{ for a brace.',
				'rowferry'
			);
		case 'unclosed-quote':
			return __( 'This quotation mark is not closed.', 'rowferry' );
		case 'unexpected':
			return sprintf(
				/* translators: %s: A part of a formula. */
				__(
					'“%s” does not belong here. Put | between steps, a colon after a step’s name, and commas between its arguments.',
					'rowferry'
				),
				excerpt( word )
			);
		case 'unknown-column':
			return mistake.nearest
				? sprintf(
						/* translators: 1: A part of a formula, 2: A column's header. */
						__(
							'There is no column “%1$s”. Did you mean “%2$s”?',
							'rowferry'
						),
						excerpt( word ),
						mistake.nearest
					)
				: sprintf(
						/* translators: 1: A part of a formula, 2: A list of column headers. */
						__(
							'There is no column “%1$s”. The columns are: %2$s. A step’s text needs quotation marks, and {{ is a brace.',
							'rowferry'
						),
						excerpt( word ),
						excerpt( headers.join( ', ' ) )
					);
		case 'unknown-step':
			return mistake.nearest
				? sprintf(
						/* translators: 1: A part of a formula, 2: The name of a step, such as upcase. */
						__(
							'There is no step “%1$s”. Did you mean “%2$s”?',
							'rowferry'
						),
						excerpt( word ),
						mistake.nearest
					)
				: sprintf(
						/* translators: 1: A part of a formula, 2: A list of steps. */
						__(
							'There is no step “%1$s”. The steps are: %2$s.',
							'rowferry'
						),
						excerpt( word ),
						Object.keys( STEPS ).join( ', ' )
					);
		case 'arguments':
			return sprintf(
				/* translators: 1: The name of a step, 2: An example of it. */
				__(
					'“%1$s” has too few or too many arguments. Write it like this: %2$s',
					'rowferry'
				),
				mistake.step,
				STEPS[ mistake.step ].usage
			);
		case 'argument':
			return sprintf(
				/* translators: 1: The name of a step, 2: A part of a formula, 3: An example of the step. */
				__(
					'“%1$s” cannot work with %2$s. Write it like this: %3$s',
					'rowferry'
				),
				mistake.step,
				excerpt( word ),
				STEPS[ mistake.step ].usage
			);
		case 'split':
			return sprintf(
				/* translators: %s: An example of these steps. Their names are not translated. */
				__(
					'“split” goes together with “first”, “last” or “item”. Write it like this: %s',
					'rowferry'
				),
				STEPS[ mistake.step ].usage
			);
	}
}

export function wordFormulaFinding( {
	code,
	cell,
	column,
}: FormulaFinding ): string {
	switch ( code ) {
		case 'formula_mistake':
			return __( 'This field’s formula has a mistake.', 'rowferry' );
		case 'formula_number':
			return sprintf(
				/* translators: 1: The text of a cell, 2: A column's header. */
				__(
					'“%1$s” in “%2$s” is not a number that the formula can use. Correct the cell.',
					'rowferry'
				),
				cell,
				column
			);
		case 'formula_zero':
			return sprintf(
				/* translators: 1: The text of a cell, 2: A column's header. */
				__(
					'The formula would divide by “%1$s”, which is zero. Correct “%2$s”, or the formula.',
					'rowferry'
				),
				cell,
				column
			);
		case 'formula_digits':
			return sprintf(
				/* translators: 1: The text of a cell, 2: A column's header. */
				__(
					'Calculating with “%1$s” in “%2$s” takes more than the limit of 100 digits. Correct the cell.',
					'rowferry'
				),
				cell,
				column
			);
		case 'formula_size':
			return sprintf(
				/* translators: %s: A column's header. */
				__(
					'With “%s”, the formula’s text is larger than the limit of 1 MB. Shorten the cell, or map the column without a formula.',
					'rowferry'
				),
				column
			);
	}
}
