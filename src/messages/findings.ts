import { __, sprintf } from '@wordpress/i18n';
import type { Problem } from '../api/types';
import type { DateOrder } from '../values/dates';
import type { Finding } from '../validation/finding';
import { wordReadProblem } from './reading';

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
						/* translators: %s: The text of a cell. */
						__(
							'“%s” is not a date. Write it like 2025–09–01 or 2025–09–01 14:30.',
							'rowferry'
						),
						finding.cell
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
