import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { GettextExtractor, JsExtractors } from 'gettext-extractor';

/** Where each function of @wordpress/i18n has its arguments. */
const FUNCTIONS = {
	__: { text: 0 },
	_x: { text: 0, context: 1 },
	_n: { text: 0, textPlural: 1 },
	_nx: { text: 0, textPlural: 1, context: 3 },
};

const COMMENTS = {
	otherLineLeading: true,
	sameLineLeading: true,
	regex: /^translators:.*/i,
};

/** How webpack calls an imported function: `(0,c.__)(`. */
const IMPORTED_CALL = /\(0,[\w$]+\.(__|_x|_nx?)\)\(/g;

/**
 * WordPress finds a script's translations by the path of the built file, so the references are to those. The
 * comments come from the sources, since the minifier moves them.
 *
 * @param {string} root  The checkout.
 * @param {string} build
 * @return {import('./pot.mjs').Message[]} The strings of the browser's scripts.
 */
export function scriptStrings( root, build ) {
	const sources = extract(
		readdirSync( join( root, 'src' ), {
			recursive: true,
			encoding: 'utf8',
		} )
			.filter( ( name ) => /(?<!\.test)\.tsx?$/.test( name ) )
			.map( ( name ) => [ name, read( root, 'src', name ) ] )
	);
	const built = extract(
		readdirSync( build )
			.filter( ( name ) => name.endsWith( '.js' ) && name !== 'cli.js' )
			.map( ( name ) => [ name, read( build, name ) ] )
			// The large chunks have no strings, and are slow to parse.
			.filter( ( [ , code ] ) => code?.match( IMPORTED_CALL ) )
			.map( ( [ name, code = '' ] ) => [
				`build/${ name }`,
				code.replace( IMPORTED_CALL, ' $1(' ),
			] )
	);

	return built.map( ( { text, textPlural, context, references } ) => ( {
		text: text ?? '',
		textPlural: textPlural ?? undefined,
		context: context ?? undefined,
		references,
		comments:
			sources.find(
				( source ) => source.text === text && source.context === context
			)?.comments ?? [],
	} ) );
}

/** @param {...string} path */
function read( ...path ) {
	return readFileSync( join( ...path ), 'utf8' );
}

/** @param {( string | undefined )[][]} files The name and the code of each. */
function extract( files ) {
	const extractor = new GettextExtractor();
	const parser = extractor.createJsParser(
		Object.entries( FUNCTIONS ).map( ( [ name, positions ] ) =>
			JsExtractors.callExpression( name, {
				arguments: positions,
				comments: COMMENTS,
			} )
		)
	);
	for ( const [ name, code = '' ] of files ) {
		parser.parseString( code, name );
	}
	return extractor.getMessages();
}
