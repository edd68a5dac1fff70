// Control characters can send commands to a terminal, and bidirectional marks can reorder a line.
const CONTROLS = /[\p{Cc}\u202A-\u202E\u2066-\u2069]+/gu;
const CONTROLS_BUT_LAYOUT =
	/(?![\t\n]|\r\n)[\p{Cc}\u202A-\u202E\u2066-\u2069]/gu;

/** Writes one line to standard error. Messages quote cells, file names and the site's answers, which must stay text. */
export function printNotice( notice: string ): void {
	process.stderr.write( `${ notice.replace( CONTROLS, ' ' ) }\n` );
}

/** Spells control characters as `\u001b`, except for tabs and line ends. */
export function escapeControls( text: string ): string {
	return text.replace(
		CONTROLS_BUT_LAYOUT,
		( control ) =>
			`\\u${ control.charCodeAt( 0 ).toString( 16 ).padStart( 4, '0' ) }`
	);
}

// JSON.stringify() leaves the control characters above U+001F as they are. Escaped, they are the same JSON.
export function printJson( data: object, indent?: number ): Promise< boolean > {
	return print(
		`${ escapeControls( JSON.stringify( data, null, indent ) ) }\n`
	);
}

// Resolves to false if the reader has closed the pipe, as `head` does. Only a terminal gets control characters escaped.
export function print( text: string ): Promise< boolean > {
	const ignore = () => undefined;

	// The callback gets the error, but an error event without a listener ends the process.
	process.stdout.once( 'error', ignore );
	return new Promise( ( resolve, reject ) => {
		process.stdout.write(
			process.stdout.isTTY ? escapeControls( text ) : text,
			( error?: NodeJS.ErrnoException | null ) => {
				if ( ! error ) {
					process.stdout.off( 'error', ignore );
					resolve( true );
				} else if ( error.code === 'EPIPE' ) {
					resolve( false );
				} else {
					reject( error );
				}
			}
		);
	} );
}
