import { __ } from '@wordpress/i18n';
import type { TableCode } from '../../formats/csv';
import { withDelimiters, withTexts, type Wordings } from './wordings';

export const GUESSES: Wordings< TableCode > = {
	'encoding-unsure': withTexts(
		[ 'encoding', 'example', 'other', 'otherExample' ],
		() =>
			/* translators: 1: encoding, 2: text from the file, 3: another encoding, 4: the same text in that encoding. */
			__(
				'The encoding is a close call. The file was read as %1$s, which gives “%2$s”; %3$s would give “%4$s”. Change the encoding if the first looks wrong.',
				'rowferry'
			)
	),
	'mixed-encodings': withTexts( [ 'example' ], () =>
		/* translators: %s: text from the file. */
		__(
			'The file is UTF-8, but parts of it are not, such as “%s”. Rows with such text will fail. Retype it and save the file as CSV (UTF-8), or change the encoding.',
			'rowferry'
		)
	),
	'delimiter-unsure': withDelimiters( [ 'delimiter', 'other' ], () =>
		/* translators: 1: a delimiter, such as "comma", 2: another delimiter. */
		__(
			'The delimiter is a close call: %1$s was chosen over %2$s. Change the delimiter if the columns look wrong.',
			'rowferry'
		)
	),
	'spaced-delimiter': withDelimiters( [ 'delimiter' ], () =>
		/* translators: %s: a delimiter, such as "comma". */
		__(
			'Every delimiter is followed by a space, which was not read as part of the cell. To keep those spaces, set the delimiter to %s yourself.',
			'rowferry'
		)
	),
	'single-quotes': () =>
		__(
			'Single quotation marks were read as enclosing the cells. If they are part of the text, set the quote character to the double one.',
			'rowferry'
		),
	'backslash-escapes': () =>
		__(
			'A backslash before a quotation mark, a delimiter or another backslash was read as an escape, and dropped. If it is part of the text, set escaping to doubled quotes.',
			'rowferry'
		),
	'one-column': withDelimiters( [ 'other' ], () =>
		/* translators: %s: a delimiter, such as "comma". */
		__(
			'The file was read as a single column. If it should have more, set the delimiter to %s.',
			'rowferry'
		)
	),
	'header-unsure': withTexts( [ 'row', 'example' ], () =>
		/* translators: 1: row number, 2: text from the file. */
		__(
			'Row %1$s (“%2$s”) was taken as the header, but it could be data. If it is, set the header row to none.',
			'rowferry'
		)
	),
	'no-header': withTexts( [ 'row', 'example' ], () =>
		/* translators: 1: row number, 2: text from the file. */
		__(
			'Row %1$s (“%2$s”) looks like data, so the file was read without a header. If that row names the columns, set it as the header row.',
			'rowferry'
		)
	),
	'rows-skipped': withTexts( [ 'row', 'example' ], () =>
		/* translators: 1: row number, 2: text from the file. */
		__(
			'The table starts at row %1$s. What stands above it (“%2$s”) was left out as a title or comment. Set the header row if that is wrong.',
			'rowferry'
		)
	),
	'unnamed-column': withTexts( [ 'column', 'renamed' ], () =>
		/* translators: 1: column number, 2: the name given to it. */
		__(
			'Column %1$s has no header, so it is called “%2$s”. Name it in the file if you want it matched automatically.',
			'rowferry'
		)
	),
	'duplicate-column': withTexts( [ 'name', 'renamed' ], () =>
		/* translators: 1: a header, 2: the name given to its repeat. */
		__(
			'More than one column is called “%1$s”, so a later one is called “%2$s”. Check which of them you mean to use.',
			'rowferry'
		)
	),
};
