import grammar from '../../../data/pattern-grammar.json';

// Each rule of the grammar is a regular expression, in which <name> stands for another rule.
function expand( rule: keyof typeof grammar ): string {
	const source = grammar[ rule ].replace( /<(\w+)>/g, ( _, name ) =>
		expand( name )
	);

	return `(?:${ source })`;
}

const TOKEN = new RegExp( expand( 'token' ), 'gy' );

/** Whether a pattern has only syntax that means the same in JavaScript and in PCRE, with which WP-CLI checks it. */
export function hasSharedSyntax( source: string ): boolean {
	return source.replace( TOKEN, '' ) === '';
}
