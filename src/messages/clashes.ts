import { __, sprintf } from '@wordpress/i18n';
import type { Problem } from '../api/types';

/** An error that comes from other rows. */
export interface Clash {
	code:
		| 'duplicate_key'
		| 'rule_unique'
		| 'ambiguous_parent'
		| 'parent_loop'
		| 'unmet';
	field: string;
	rows: number[];
}

export function wordLeftOut(): Problem {
	return {
		severity: 'warning',
		code: 'left_out',
		field: '',
		message: __( 'You left this row out.', 'rowferry' ),
	};
}

export function wordClash(
	{ code, field, rows: [ first = 0, second = 0 ] }: Clash,
	row: number,
	cell: string
): Problem {
	if ( code === 'parent_loop' ) {
		return {
			severity: 'error',
			code,
			field,
			message: sprintf(
				/* translators: %s: The text of a cell. */
				__(
					'“%s” cannot be the parent: with an earlier row’s move, that would make this its own ancestor.',
					'rowferry'
				),
				cell
			),
		};
	}

	const message =
		code === 'ambiguous_parent'
			? sprintf(
					/* translators: 1: The text of a cell, 2: The number of a row, 3: The number of another row. */
					__(
						'“%1$s” could mean row %2$d or row %3$d. Give those rows source IDs, and refer to one.',
						'rowferry'
					),
					cell,
					first,
					second
				)
			: sprintf(
					/* translators: 1: The number of a row, 2: The number of a later row, 3: The text of a cell. */
					__(
						'Rows %1$d and %2$d both have “%3$s”. Change one of the two, or leave it out.',
						'rowferry'
					),
					first,
					row,
					cell
				);

	return { severity: 'error', code, field, message };
}
