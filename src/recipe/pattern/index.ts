import { Compiler } from './compile';
import { matchWhole } from './match';

/** Whether a whole text matches. Null when finding out would take too long. */
export type Pattern = ( text: string ) => boolean | null;

export type PatternFault = 'bad-pattern' | 'complex-pattern';

/** A JavaScript regular expression that cannot hang, or why it cannot be used. */
export function compilePattern( source: string ): Pattern | PatternFault {
	// Unicode mode knows \p{L}, but refuses needless escapes such as \-, which people write.
	const flags = [ 'su', 's' ].find( ( tried ) => isValid( source, tried ) );

	if ( ! flags ) {
		return 'bad-pattern';
	}
	try {
		const program = new Compiler( flags ).compile( source );

		return ( text ) => matchWhole( program, text );
	} catch {
		// Besides too many states, this is brackets nested deeper than the stack, or syntax that is newer than the parser.
		return 'complex-pattern';
	}
}

export function findPatternFault( source = '' ): PatternFault | null {
	const compiled = source ? compilePattern( source ) : null;

	return typeof compiled === 'string' ? compiled : null;
}

function isValid( source: string, flags: string ): boolean {
	try {
		return new RegExp( source, flags ) instanceof RegExp;
	} catch {
		return false;
	}
}
