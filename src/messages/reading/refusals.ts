import { __ } from '@wordpress/i18n';
import type { RefusalCode } from '../../formats/csv';
import { withCounts, withTexts, type Wordings } from './wordings';

export const REFUSALS: Wordings< RefusalCode > = {
	'empty-file': () =>
		__(
			'The file has no rows. Check that you chose the right file, and that it was saved completely.',
			'rowferry'
		),
	'header-only': () =>
		__(
			'The file has a header but no rows under it. Add some rows or, if its only row is data, set the header row to none.',
			'rowferry'
		),
	workbook: withTexts( [ 'format' ], () =>
		/* translators: %s: file format, such as Excel (.xlsx). */
		__(
			'This is a workbook in %s format, not a CSV file. Open it in your spreadsheet program, save or export the sheet as CSV (UTF-8), and use that file.',
			'rowferry'
		)
	),
	archive: withTexts( [ 'format' ], () =>
		/* translators: %s: archive format, such as ZIP. */
		__(
			'This is a %s archive, not a CSV file. Unpack it and use the CSV file inside.',
			'rowferry'
		)
	),
	document: withTexts( [ 'format' ], () =>
		/* translators: %s: file format, such as PDF. */
		__(
			'This is a document in %s format, not a CSV file. Export the data as CSV from the program it came from, or copy its table into a spreadsheet and save that as CSV.',
			'rowferry'
		)
	),
	'structured-text': withTexts( [ 'format' ], () =>
		/* translators: %s: file format, such as JSON. */
		__(
			'This file is %s, not CSV. Export the data again as CSV, or convert the file first.',
			'rowferry'
		)
	),
	'binary-file': () =>
		__(
			'This is not a text file, so it cannot be CSV. Export the data as CSV from the program it came from.',
			'rowferry'
		),
	'file-too-large': withTexts( [ 'limit' ], () =>
		/* translators: %s: number of gigabytes. */
		__(
			'The file is larger than the limit of %s GB. Split it into smaller files.',
			'rowferry'
		)
	),
	'too-many-rows': withCounts( [ 'limit' ], () =>
		/* translators: %s: number of rows. */
		__(
			'The file has more than the limit of %s rows. Split it into smaller files.',
			'rowferry'
		)
	),
	'too-many-columns': withCounts( [ 'limit' ], () =>
		/* translators: %s: number of columns. */
		__(
			'The file has more than the limit of %s columns. Check the delimiter, or remove the columns you do not need.',
			'rowferry'
		)
	),
	'cell-too-large': withTexts( [ 'row', 'limit' ], () =>
		/* translators: 1: row number, 2: number of megabytes. */
		__(
			'A cell in row %1$s is larger than the limit of %2$s MB. Shorten it, or look there for a quotation mark that is never closed.',
			'rowferry'
		)
	),
	'row-too-large': withTexts( [ 'row', 'limit' ], () =>
		/* translators: 1: row number, 2: number of megabytes. */
		__(
			'Row %1$s is larger than the limit of %2$s MB. Shorten its cells, or check that the file has line breaks between its rows.',
			'rowferry'
		)
	),
	'unknown-encoding': withTexts( [ 'encoding' ], () =>
		/* translators: %s: the name that was given. */
		__(
			'“%s” is not an encoding that Rowferry knows. Use a name such as utf-8, utf-16le, windows-1252, macintosh or shift_jis.',
			'rowferry'
		)
	),
	'bad-delimiter': withTexts( [ 'delimiter' ], () =>
		/* translators: %s: the text that was given. */
		__(
			'“%s” cannot be the delimiter. Use one character, such as a comma, a semicolon or a tab.',
			'rowferry'
		)
	),
	'bad-quote': withTexts( [ 'quote' ], () =>
		/* translators: %s: the text that was given. */
		__(
			'“%s” cannot be the quote character. Use a double or a single quotation mark, or none.',
			'rowferry'
		)
	),
	'bad-header-row': withTexts( [ 'row' ], () =>
		/* translators: %s: row number. */
		__(
			'Row %s cannot be the header, because it is blank or not in the file. Set the header row to the row that names the columns, or to none.',
			'rowferry'
		)
	),
};
