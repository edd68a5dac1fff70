import { __, _x, sprintf } from '@wordpress/i18n';
import type { ReadCode, ReadProblem } from '../csv';

type Params = NonNullable< ReadProblem[ 'params' ] >;

const text = ( value: string | number = '' ) => String( value );
const count = ( value: string | number = 0 ) => value.toLocaleString();

// Functions, because translations may load after this module does.
const WORDINGS: Record< ReadCode, ( p: Params ) => string > = {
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
	workbook: ( p ) =>
		sprintf(
			/* translators: %s: file format, such as Excel (.xlsx). */
			__(
				'This is a workbook in %s format, not a CSV file. Open it in your spreadsheet program, save or export the sheet as CSV (UTF-8), and use that file.',
				'rowferry'
			),
			text( p.format )
		),
	archive: ( p ) =>
		sprintf(
			/* translators: %s: archive format, such as ZIP. */
			__(
				'This is a %s archive, not a CSV file. Unpack it and use the CSV file inside.',
				'rowferry'
			),
			text( p.format )
		),
	document: ( p ) =>
		sprintf(
			/* translators: %s: file format, such as PDF. */
			__(
				'This is a document in %s format, not a CSV file. Export the data as CSV from the program it came from, or copy its table into a spreadsheet and save that as CSV.',
				'rowferry'
			),
			text( p.format )
		),
	'structured-text': ( p ) =>
		sprintf(
			/* translators: %s: file format, such as JSON. */
			__(
				'This file is %s, not CSV. Export the data again as CSV, or convert the file first.',
				'rowferry'
			),
			text( p.format )
		),
	'binary-file': () =>
		__(
			'This is not a text file, so it cannot be CSV. Export the data as CSV from the program it came from.',
			'rowferry'
		),
	'file-too-large': ( p ) =>
		sprintf(
			/* translators: %s: number of gigabytes. */
			__(
				'The file is larger than the limit of %s GB. Split it into smaller files.',
				'rowferry'
			),
			text( p.limit )
		),
	'too-many-rows': ( p ) =>
		sprintf(
			/* translators: %s: number of rows. */
			__(
				'The file has more than the limit of %s rows. Split it into smaller files.',
				'rowferry'
			),
			count( p.limit )
		),
	'too-many-columns': ( p ) =>
		sprintf(
			/* translators: %s: number of columns. */
			__(
				'The file has more than the limit of %s columns. Check the delimiter, or remove the columns you do not need.',
				'rowferry'
			),
			count( p.limit )
		),
	'cell-too-large': ( p ) =>
		sprintf(
			/* translators: 1: row number, 2: number of megabytes. */
			__(
				'A cell in row %1$s is larger than the limit of %2$s MB. Shorten it, or look there for a quotation mark that is never closed.',
				'rowferry'
			),
			text( p.row ),
			text( p.limit )
		),
	'row-too-large': ( p ) =>
		sprintf(
			/* translators: 1: row number, 2: number of megabytes. */
			__(
				'Row %1$s is larger than the limit of %2$s MB. Shorten its cells, or check that the file has line breaks between its rows.',
				'rowferry'
			),
			text( p.row ),
			text( p.limit )
		),
	'unknown-encoding': ( p ) =>
		sprintf(
			/* translators: %s: the name that was given. */
			__(
				'“%s” is not an encoding that Rowferry knows. Use a name such as utf-8, utf-16le, windows-1252, macintosh or shift_jis.',
				'rowferry'
			),
			text( p.encoding )
		),
	'bad-delimiter': ( p ) =>
		sprintf(
			/* translators: %s: the text that was given. */
			__(
				'“%s” cannot be the delimiter. Use one character, such as a comma, a semicolon or a tab.',
				'rowferry'
			),
			text( p.delimiter )
		),
	'bad-quote': ( p ) =>
		sprintf(
			/* translators: %s: the text that was given. */
			__(
				'“%s” cannot be the quote character. Use a double or a single quotation mark, or none.',
				'rowferry'
			),
			text( p.quote )
		),
	'bad-header-row': ( p ) =>
		sprintf(
			/* translators: %s: row number. */
			__(
				'Row %s cannot be the header, because it is blank or not in the file. Set the header row to the row that names the columns, or to none.',
				'rowferry'
			),
			text( p.row )
		),
	'encoding-unsure': ( p ) =>
		sprintf(
			/* translators: 1: encoding, 2: text from the file, 3: another encoding, 4: the same text in that encoding. */
			__(
				'The encoding is a close call. The file was read as %1$s, which gives “%2$s”; %3$s would give “%4$s”. Change the encoding if the first looks wrong.',
				'rowferry'
			),
			text( p.encoding ),
			text( p.example ),
			text( p.other ),
			text( p.otherExample )
		),
	'mixed-encodings': ( p ) =>
		sprintf(
			/* translators: %s: text from the file. */
			__(
				'The file is UTF-8, but parts of it are not, such as “%s”. Rows with such text will fail. Retype it and save the file as CSV (UTF-8), or change the encoding.',
				'rowferry'
			),
			text( p.example )
		),
	'delimiter-unsure': ( p ) =>
		sprintf(
			/* translators: 1: a delimiter, such as "comma", 2: another delimiter. */
			__(
				'The delimiter is a close call: %1$s was chosen over %2$s. Change the delimiter if the columns look wrong.',
				'rowferry'
			),
			nameDelimiter( text( p.delimiter ) ),
			nameDelimiter( text( p.other ) )
		),
	'spaced-delimiter': ( p ) =>
		sprintf(
			/* translators: %s: a delimiter, such as "comma". */
			__(
				'Every delimiter is followed by a space, which was not read as part of the cell. To keep those spaces, set the delimiter to %s yourself.',
				'rowferry'
			),
			nameDelimiter( text( p.delimiter ) )
		),
	'total-row': () =>
		__(
			'This row looks like a total of other rows. Remove it unless it is data.',
			'rowferry'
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
	'one-column': ( p ) =>
		sprintf(
			/* translators: %s: a delimiter, such as "comma". */
			__(
				'The file was read as a single column. If it should have more, set the delimiter to %s.',
				'rowferry'
			),
			nameDelimiter( text( p.other ) )
		),
	'header-unsure': ( p ) =>
		sprintf(
			/* translators: 1: row number, 2: text from the file. */
			__(
				'Row %1$s (“%2$s”) was taken as the header, but it could be data. If it is, set the header row to none.',
				'rowferry'
			),
			text( p.row ),
			text( p.example )
		),
	'no-header': ( p ) =>
		sprintf(
			/* translators: 1: row number, 2: text from the file. */
			__(
				'Row %1$s (“%2$s”) looks like data, so the file was read without a header. If that row names the columns, set it as the header row.',
				'rowferry'
			),
			text( p.row ),
			text( p.example )
		),
	'rows-skipped': ( p ) =>
		sprintf(
			/* translators: 1: row number, 2: text from the file. */
			__(
				'The table starts at row %1$s. What stands above it (“%2$s”) was left out as a title or comment. Set the header row if that is wrong.',
				'rowferry'
			),
			text( p.row ),
			text( p.example )
		),
	'unnamed-column': ( p ) =>
		sprintf(
			/* translators: 1: column number, 2: the name given to it. */
			__(
				'Column %1$s has no header, so it is called “%2$s”. Name it in the file if you want it matched automatically.',
				'rowferry'
			),
			text( p.column ),
			text( p.renamed )
		),
	'duplicate-column': ( p ) =>
		sprintf(
			/* translators: 1: a header, 2: the name given to its repeat. */
			__(
				'More than one column is called “%1$s”, so a later one is called “%2$s”. Check which of them you mean to use.',
				'rowferry'
			),
			text( p.name ),
			text( p.renamed )
		),
	'unclosed-quote': ( p ) =>
		sprintf(
			/* translators: %s: text from the file. */
			__(
				'A quotation mark is opened but not closed, at: %s. Close or remove it, and double any quotation marks inside a quoted cell.',
				'rowferry'
			),
			text( p.example )
		),
	'too-many-cells': ( p ) =>
		sprintf(
			/* translators: 1: number of cells, 2: number of columns. */
			__(
				'This row has too many cells: %1$s instead of %2$s. Put quotation marks around any cell that contains the delimiter, or add the missing header.',
				'rowferry'
			),
			count( p.count ),
			count( p.expected )
		),
	'too-few-cells': ( p ) =>
		sprintf(
			/* translators: 1: number of cells, 2: number of columns. */
			__(
				'This row has too few cells: %1$s instead of %2$s. Add the missing delimiters, or put quotation marks around any cell that contains a line break.',
				'rowferry'
			),
			count( p.count ),
			count( p.expected )
		),
	'bad-bytes': ( p ) =>
		sprintf(
			/* translators: 1: text from the file, 2: encoding. */
			__(
				'Some characters in “%1$s” are not valid %2$s. Change the encoding, or retype them and save the file as CSV (UTF-8).',
				'rowferry'
			),
			text( p.example ),
			text( p.encoding )
		),
	'short-row': ( p ) =>
		sprintf(
			/* translators: 1: number of cells, 2: number of columns. */
			__(
				'This row fills %1$s of the %2$s columns, and the rest were read as blank. Check that its cells are under the right headers.',
				'rowferry'
			),
			count( p.count ),
			count( p.expected )
		),
	'stray-quote': ( p ) =>
		sprintf(
			/* translators: %s: text from the file. */
			__(
				'A cell has irregular quotation marks, and was read as: %s. If that is wrong, put quotation marks around the cell and double the ones inside it.',
				'rowferry'
			),
			text( p.example )
		),
	'rows-in-cell': ( p ) =>
		sprintf(
			/* translators: %s: text from the file. */
			__(
				'The cell “%s” seems to contain other rows. If it should not, remove the stray quotation marks at its start and end.',
				'rowferry'
			),
			text( p.example )
		),
	'repeated-header': () =>
		__(
			'This row repeats the header, as happens when files are joined. Remove it unless it is data.',
			'rowferry'
		),
	'garbled-text': ( p ) =>
		sprintf(
			/* translators: %s: text from the file. */
			__(
				'“%s” looks garbled, as if it was once opened in the wrong encoding. Try another encoding, export the file again from its source, or correct the text.',
				'rowferry'
			),
			text( p.example )
		),
};

// A row's problem does not name its row: whoever shows it has the number.
export function wordReadProblem( problem: ReadProblem ): string {
	return WORDINGS[ problem.code ]( problem.params ?? {} );
}

export function nameDelimiter( delimiter: string ): string {
	const names: Record< string, string > = {
		',': _x( 'comma', 'delimiter', 'rowferry' ),
		';': _x( 'semicolon', 'delimiter', 'rowferry' ),
		'\t': _x( 'tab', 'delimiter', 'rowferry' ),
		'|': _x( 'pipe', 'delimiter', 'rowferry' ),
		':': _x( 'colon', 'delimiter', 'rowferry' ),
		' ': _x( 'space', 'delimiter', 'rowferry' ),
	};

	return names[ delimiter ] ?? delimiter;
}

export function wordEncodingGuess( encoding: string, example: string ): string {
	return sprintf(
		/* translators: 1: encoding, 2: text from the file. */
		__(
			'The file does not name its encoding. It was read as %1$s, which gives “%2$s”. Change the encoding if that looks wrong.',
			'rowferry'
		),
		encoding,
		example
	);
}

export function wordRowProblem( row: number, problem: ReadProblem ): string {
	return sprintf(
		/* translators: 1: row number, 2: what is wrong with the row. */
		__( 'Row %1$d: %2$s', 'rowferry' ),
		row,
		wordReadProblem( problem )
	);
}
