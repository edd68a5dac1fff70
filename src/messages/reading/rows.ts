import { __ } from '@wordpress/i18n';
import type { RowCode } from '../../formats/csv';
import { withCounts, withTexts, type Wordings } from './wordings';

export const ROW_PROBLEMS: Wordings< RowCode > = {
	'unclosed-quote': withTexts( [ 'example' ], () =>
		/* translators: %s: text from the file. */
		__(
			'A quotation mark is opened but not closed, at: %s. Close or remove it, and double any quotation marks inside a quoted cell.',
			'rowferry'
		)
	),
	'too-many-cells': withCounts( [ 'count', 'expected' ], () =>
		/* translators: 1: number of cells, 2: number of columns. */
		__(
			'This row has too many cells: %1$s instead of %2$s. Put quotation marks around any cell that contains the delimiter, or add the missing header.',
			'rowferry'
		)
	),
	'too-few-cells': withCounts( [ 'count', 'expected' ], () =>
		/* translators: 1: number of cells, 2: number of columns. */
		__(
			'This row has too few cells: %1$s instead of %2$s. Add the missing delimiters, or put quotation marks around any cell that contains a line break.',
			'rowferry'
		)
	),
	'bad-bytes': withTexts( [ 'example', 'encoding' ], () =>
		/* translators: 1: text from the file, 2: encoding. */
		__(
			'Some characters in “%1$s” are not valid %2$s. Change the encoding, or retype them and save the file as CSV (UTF-8).',
			'rowferry'
		)
	),
	'short-row': withCounts( [ 'count', 'expected' ], () =>
		/* translators: 1: number of cells, 2: number of columns. */
		__(
			'This row fills %1$s of the %2$s columns, and the rest were read as blank. Check that its cells are under the right headers.',
			'rowferry'
		)
	),
	'stray-quote': withTexts( [ 'example' ], () =>
		/* translators: %s: text from the file. */
		__(
			'A cell has irregular quotation marks, and was read as: %s. If that is wrong, put quotation marks around the cell and double the ones inside it.',
			'rowferry'
		)
	),
	'rows-in-cell': withTexts( [ 'example' ], () =>
		/* translators: %s: text from the file. */
		__(
			'The cell “%s” seems to contain other rows. If it should not, remove the stray quotation marks at its start and end.',
			'rowferry'
		)
	),
	'repeated-header': () =>
		__(
			'This row repeats the header, as happens when files are joined. Remove it unless it is data.',
			'rowferry'
		),
	'total-row': () =>
		__(
			'This row looks like a total of other rows. Remove it unless it is data.',
			'rowferry'
		),
	'garbled-text': withTexts( [ 'example' ], () =>
		/* translators: %s: text from the file. */
		__(
			'“%s” looks garbled, as if it was once opened in the wrong encoding. Try another encoding, export the file again from its source, or correct the text.',
			'rowferry'
		)
	),
};
