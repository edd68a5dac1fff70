import { __, sprintf } from '@wordpress/i18n';
import type { ReadProblem } from '../../formats/csv';
import { GUESSES } from './guesses';
import { REFUSALS } from './refusals';
import { ROW_PROBLEMS } from './rows';

export { nameDelimiter } from './delimiters';

const WORDINGS = { ...REFUSALS, ...GUESSES, ...ROW_PROBLEMS };

// A row's problem does not name its row: whoever shows it has the number.
export function wordReadProblem( problem: ReadProblem ): string {
	return WORDINGS[ problem.code ]( problem.params ?? {} );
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
