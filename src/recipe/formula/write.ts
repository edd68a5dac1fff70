import { closesAll, STEPS, suits, type Argument, type Call } from './syntax';

/** A placeholder as it is typed, such as `{Price | times: 1.2}`. */
export function writePlaceholder(
	column: number,
	calls: Call[],
	headers: string[]
): string {
	const header = headers[ column ] ?? '';
	const steps = calls.map( ( call ) => ` | ${ writeCall( call, headers ) }` );

	// Two braces in a row would be a literal one.
	return `{${ header.startsWith( '{' ) ? ' ' : '' }${ header }${ steps.join( '' ) }}`;
}

/** A formula that gives this very text. */
export function writeLiteral( text: string ): string {
	return text.replace( closesAll( text ) ? /[{}]/g : /\{/g, '$&$&' );
}

function writeCall( { name, args }: Call, headers: string[] ): string {
	const written = args.map( ( argument, at ) =>
		writeArgument( argument, STEPS[ name ].takes[ at ], headers )
	);

	return written.length > 0 ? `${ name }: ${ written.join( ', ' ) }` : name;
}

function writeArgument(
	argument: Argument,
	kind: string | undefined,
	headers: string[]
): string {
	if ( typeof argument === 'number' ) {
		const header = headers[ argument ] ?? '';

		// Without braces, a header such as 2024 would be a number.
		return /^\p{L}[^|},]*$/u.test( header ) ? header : `{${ header }}`;
	}
	if ( kind !== 'text' && suits( 'number', argument ) ) {
		return argument;
	}

	const quote = argument.includes( '"' ) ? "'" : '"';

	return quote + argument.replaceAll( quote, quote + quote ) + quote;
}
