import { __, sprintf } from '@wordpress/i18n';
import { excerpt } from '../formats/csv/problems';
import type { Rejection } from '../recipe/row-filter';
import { comparable } from '../values/comparable';

export function wordRejection( { code, filter, cell }: Rejection ): string {
	const { header, operator, value, scale } = filter;
	const text =
		`${ excerpt( header ) } ${ operator } ${ excerpt( value ) }`.trimEnd();

	if ( code === 'not_comparable' && scale === 'dates' ) {
		return sprintf(
			/* translators: 1: A filter such as “Sold > 2025-01-31”, 2: The text of a cell. */
			__(
				'Your filter “%1$s” cannot compare “%2$s”, which is not a date. Correct the cell, or skip it with another filter.',
				'rowferry'
			),
			text,
			cell
		);
	}
	if ( code === 'not_comparable' ) {
		return sprintf(
			/* translators: 1: A filter such as “Price < 500”, 2: The text of a cell. */
			__(
				'Your filter “%1$s” cannot compare “%2$s”, which is not a number. Correct the cell, or skip it with another filter.',
				'rowferry'
			),
			text,
			cell
		);
	}
	if ( comparable( cell ) === '' ) {
		return sprintf(
			/* translators: %s: A filter such as “State != sold”. */
			__(
				'Your filter “%s” skips this row, in which that cell is blank.',
				'rowferry'
			),
			text
		);
	}
	return sprintf(
		/* translators: 1: A filter such as “State != sold”, 2: The text of a cell. */
		__(
			'Your filter “%1$s” skips this row, which has “%2$s”.',
			'rowferry'
		),
		text,
		cell
	);
}

export function wordNoColumn( word: string, nearest?: string ): string {
	return nearest
		? sprintf(
				/* translators: 1: What the user typed, 2: A column's header. */
				__(
					'There is no column “%1$s”. Did you mean “%2$s”?',
					'rowferry'
				),
				excerpt( word ),
				nearest
			)
		: sprintf(
				/* translators: %s: What the user typed. */
				__( 'There is no column “%s”.', 'rowferry' ),
				excerpt( word )
			);
}
