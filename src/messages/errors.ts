import { __ } from '@wordpress/i18n';
import { ReadError } from '../formats/csv/problems';
import { wordReadProblem } from './reading';

// What to tell the user about anything that was thrown.
export function wordError( error: unknown ): string {
	if ( error instanceof ReadError ) {
		return wordReadProblem( error.problem );
	}
	if (
		error instanceof Error &&
		[ 'NotReadableError', 'NotFoundError' ].includes( error.name )
	) {
		return __(
			'The file has been changed or moved since you chose it. Choose it again.',
			'rowferry'
		);
	}
	return error instanceof Error ? error.message : String( error );
}
