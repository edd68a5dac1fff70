import { __, sprintf } from '@wordpress/i18n';
import type { Outcome } from '../api/types';

export function namePlanned( outcome: Outcome ): string {
	return {
		create: __( 'To create', 'rowferry' ),
		update: __( 'To update', 'rowferry' ),
		unchanged: __( 'Unchanged', 'rowferry' ),
		skip: __( 'To skip', 'rowferry' ),
		error: __( 'Refused', 'rowferry' ),
	}[ outcome ];
}

export function nameDone( outcome: Outcome ): string {
	return {
		create: __( 'Created', 'rowferry' ),
		update: __( 'Updated', 'rowferry' ),
		unchanged: __( 'Unchanged', 'rowferry' ),
		skip: __( 'Skipped', 'rowferry' ),
		error: __( 'Failed', 'rowferry' ),
	}[ outcome ];
}

export function wordProblemAt(
	row: number,
	column: string | null,
	message: string
): string {
	return column === null
		? sprintf(
				/* translators: 1: The number of a row, 2: What is wrong with it. */
				__( 'Row %1$d: %2$s', 'rowferry' ),
				row,
				message
			)
		: sprintf(
				/* translators: 1: The number of a row, 2: A column's header, 3: What is wrong with the cell. */
				__( 'Row %1$d, “%2$s”: %3$s', 'rowferry' ),
				row,
				column,
				message
			);
}
