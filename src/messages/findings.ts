import { __, sprintf } from '@wordpress/i18n';
import type { Problem } from '../api/types';
import type { Finding } from '../recipe/finding';
import type { DateOrder } from '../values/dates';
import { wordFormulaFinding } from './formulas';
import { wordReadProblem } from './reading';
import { wordRejection } from './shaping';

export function nameDateOrder( order: DateOrder ): string {
	return {
		dmy: __( 'day/month/year', 'rowferry' ),
		mdy: __( 'month/day/year', 'rowferry' ),
		ymd: __( 'year/month/day', 'rowferry' ),
	}[ order ];
}

// Findings come from a worker, which has no translations.
export function wordFinding( finding: Finding ): Problem {
	const { severity, field } = finding;
	const code =
		finding.code === 'reading'
			? finding.problem.code.replaceAll( '-', '_' )
			: finding.code;

	return { severity, code, field, message: message( finding ) };
}

function message( finding: Finding ): string {
	switch ( finding.code ) {
		case 'reading':
			return wordReadProblem( finding.problem );
		case 'invalid_date':
			if ( finding.zone ) {
				return sprintf(
					/* translators: 1: The text of a cell, 2: A part of it, such as IST. */
					__(
						'“%1$s” has the time zone “%2$s”, which is unknown or stands for several. Write an offset such as +01:00, or a place such as Europe/Berlin.',
						'rowferry'
					),
					finding.cell,
					finding.zone
				);
			}
			// Advice on how to write it would puzzle someone who has written it just so.
			if ( /^[1-9]\d{3}-\d\d-\d\d$/.test( finding.cell ) ) {
				return sprintf(
					/* translators: %s: The text of a cell, such as 2025-09-31. */
					__(
						'“%s” is not a date. The calendar has no such day.',
						'rowferry'
					),
					finding.cell
				);
			}
			return finding.order
				? sprintf(
						/* translators: 1: The text of a cell, 2: An order such as day/month/year. */
						__(
							'“%1$s” is not a date. This column is read as %2$s.',
							'rowferry'
						),
						finding.cell,
						nameDateOrder( finding.order )
					)
				: sprintf(
						/* translators: 1: The text of a cell, 2: A date and time. */
						__(
							'“%1$s” is not a date. Write it like %2$s.',
							'rowferry'
						),
						finding.cell,
						'2025-09-01 14:30'
					);
		case 'ambiguous_cell':
			return sprintf(
				/* translators: %s: The text of a cell. */
				__(
					'“%s” can be read in two ways, and the template sets no date order or decimal mark for this column. Choose one on the import page, or with --date-order or --decimal.',
					'rowferry'
				),
				finding.cell
			);
		case 'formula_mistake':
		case 'formula_number':
		case 'formula_zero':
		case 'formula_digits':
		case 'formula_size':
			return wordFormulaFinding( finding );
		case 'filtered_out':
		case 'not_comparable':
			return wordRejection( finding );
		case 'invalid_number':
			return sprintf(
				/* translators: %s: The text of a cell. */
				__(
					'“%s” is not a number, which this field is stored as. Correct the cell, or translate it with a value table.',
					'rowferry'
				),
				finding.cell
			);
		case 'invalid_boolean':
			return sprintf(
				/* translators: %s: The text of a cell. */
				__(
					'“%s” is neither yes nor no, which this field is stored as. Correct the cell, or translate it with a value table.',
					'rowferry'
				),
				finding.cell
			);
		case 'php_object':
			return __(
				'This cell holds a serialised PHP object, which is never imported. Leave it blank, or write its data as json:{…}.',
				'rowferry'
			);
		case 'php_damaged':
			return sprintf(
				/* translators: %s: The text of a cell. */
				__(
					'“%s” is a serialised PHP array that is damaged, as search and replace leaves them. Export it again, or write it as json:[…].',
					'rowferry'
				),
				finding.cell
			);
		case 'too_many_values':
			return __(
				'The array in this cell has more values than the limit of 100,000. Shorten it.',
				'rowferry'
			);
		case 'invalid_markdown':
			return sprintf(
				/* translators: %s: The text of a cell. */
				__(
					'“%s” is nested too deeply to be read as Markdown. Simplify it, or read the column as plain text.',
					'rowferry'
				),
				finding.cell
			);
		case 'invalid_email':
			return sprintf(
				/* translators: %s: The text of a cell. */
				__(
					'“%s” is not an email address. Write it like name@example.com.',
					'rowferry'
				),
				finding.cell
			);
		case 'secret_withheld':
			return __(
				'The value that you typed for this cell was not stored, because it is secret. Type it again.',
				'rowferry'
			);
		case 'rule_required':
			return __(
				'This cell is blank, and your rule requires a value. Fill it in, or give the column a default.',
				'rowferry'
			);
		case 'rule_length':
			return sprintf(
				/* translators: 1: The text of a cell, 2: Its number of characters, 3: The most that are allowed. */
				__(
					'“%1$s” has a length of %2$d, and your rule allows %3$d. Shorten it.',
					'rowferry'
				),
				finding.cell,
				finding.length,
				finding.limit
			);
		case 'rule_pattern':
			return sprintf(
				/* translators: 1: The text of a cell, 2: A regular expression. */
				__( '“%1$s” does not match your pattern %2$s.', 'rowferry' ),
				finding.cell,
				finding.pattern
			);
		case 'rule_pattern_slow':
			return sprintf(
				/* translators: 1: The text of a cell, 2: A regular expression. */
				__(
					'Checking “%1$s” against your pattern %2$s would take too long. Simplify the pattern, above all its back-references and look-arounds.',
					'rowferry'
				),
				finding.cell,
				finding.pattern
			);
		case 'rule_allowed':
			return sprintf(
				/* translators: 1: The text of a cell, 2: A list of values. */
				__(
					'“%1$s” is not one of the values that your rule allows: %2$s.',
					'rowferry'
				),
				finding.cell,
				finding.allowed.join( ', ' )
			);
		case 'rule_number':
			return sprintf(
				/* translators: %s: The text of a cell. */
				__(
					'“%s” cannot be read as a number, which your rule requires.',
					'rowferry'
				),
				finding.cell
			);
		case 'rule_min':
			return sprintf(
				/* translators: 1: The text of a cell, 2: A number. */
				__(
					'“%1$s” is below %2$s, the lowest number that your rule allows.',
					'rowferry'
				),
				finding.cell,
				String( finding.limit )
			);
		case 'rule_max':
			return sprintf(
				/* translators: 1: The text of a cell, 2: A number. */
				__(
					'“%1$s” is above %2$s, the highest number that your rule allows.',
					'rowferry'
				),
				finding.cell,
				String( finding.limit )
			);
		case 'rounded':
			return sprintf(
				/* translators: %s: A number such as 4.01E+12. */
				__(
					'“%s” looks like a long number that a spreadsheet has rounded. It is imported as written; format the column as text to keep every digit.',
					'rowferry'
				),
				finding.cell
			);
	}
}
