import { Compiler } from './compile';
import { matchWhole } from './match';
import { hasSharedSyntax } from './shared';

/** Whether a whole text matches. Null when finding out would take too long. */
export type Pattern = ( text: string ) => boolean | null;

export type PatternFault = 'bad-pattern' | 'complex-pattern';

/** A JavaScript regular expression that cannot hang, or why it cannot be used. */
export function compilePattern( typed: string ): Pattern | PatternFault {
	const source = isSharedPattern( typed ) ? forUnicodeMode( typed ) : typed;
	// Unicode mode knows \p{L}, but refuses loose syntax such as a{,2}, which older templates may have.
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

/** Whether WP-CLI checks a pattern just as the page does. */
export function isSharedPattern( source: string ): boolean {
	return (
		hasSharedSyntax( source ) && isValid( forUnicodeMode( source ), 'su' )
	);
}

// Unicode mode refuses needless escapes such as \-, which people write, so escaped signs are spelled as \x2d.
function forUnicodeMode( source: string ): string {
	return source.replace(
		/\\([ -/:-@[-`{-~])/g,
		( _, sign: string ) => `\\x${ sign.charCodeAt( 0 ).toString( 16 ) }`
	);
}

function isValid( source: string, flags: string ): boolean {
	try {
		return new RegExp( source, flags ) instanceof RegExp;
	} catch {
		return false;
	}
}
