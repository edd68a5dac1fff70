import { alternativesOf, valuesOf } from './definitions.mjs';

/** @typedef {import('./definitions.mjs').Definitions} Definitions */
/** @typedef {import('./definitions.mjs').Schema} Schema */

/** @type {Record<string, string>} */
const PRIMITIVES = {
	string: 'is.text',
	integer: 'is.number',
	number: 'is.number',
	boolean: 'is.flag',
	null: 'is.oneOf( [ null ] )',
};

/**
 * TypeScript that tests at run time whether JSON has a generated type, built from src/values/shapes.ts. It has
 * `ANSWERS`, by route, and a test such as `isTemplate` for each titled root. Unknown properties pass.
 *
 * @param {Definitions} definitions
 */
export function writeChecks( definitions ) {
	/** @type {Map<string, string>} Only the shapes in use, each after those that it needs. */
	const named = new Map();

	/**
	 * @param {Schema} written
	 * @return {string} An expression.
	 */
	function testOf( written ) {
		const alternatives = alternativesOf( written );

		if ( alternatives ) {
			return `is.anyOf( ${ alternatives.map( testOf ) } )`;
		}

		const name = definitions.nameOf( written );

		if ( name ) {
			named.set( name, testOf( definitions.shapes.get( name ) ?? {} ) );
			return `is${ name }`;
		}

		const schema = definitions.flatten( written );
		const values = valuesOf( schema );

		if ( values ) {
			return `is.oneOf( ${ JSON.stringify( values ) } )`;
		}
		if ( schema.type === 'array' ) {
			const least = schema.minItems ?? '';

			return `is.listOf( ${ testOf( schema.items ?? {} ) }, ${ least } )`;
		}
		if ( schema.type === 'object' ) {
			return objectTest( schema );
		}
		return PRIMITIVES[ String( schema.type ) ] ?? '() => true';
	}

	/** @param {Schema} schema */
	function objectTest( { properties, required = [], additionalProperties } ) {
		if ( ! properties ) {
			return typeof additionalProperties === 'object'
				? `is.mapOf( ${ testOf( additionalProperties ) } )`
				: 'is.isObject';
		}

		const needed = [];
		const optional = [];

		for ( const [ key, property ] of Object.entries( properties ) ) {
			const member = `'${ key }': ${ testOf( property ) }`;

			if ( required.includes( key ) ) {
				needed.push( member );
			} else {
				optional.push( member );
			}
		}
		return optional.length > 0
			? `is.shape( {${ needed }}, {${ optional }} )`
			: `is.shape( {${ needed }} )`;
	}

	const answers = Object.entries( definitions.routes ).map(
		( [ name, { answer } ] ) => `'${ name }': ${ testOf( answer ) }`
	);

	for ( const [ name, schema ] of definitions.shapes ) {
		if ( 'title' in schema ) {
			testOf( { $ref: name } );
		}
	}

	const declarations = [ ...named ].map(
		( [ name, test ] ) => `export const is${ name } = ${ test };`
	);

	if ( answers.length > 0 ) {
		declarations.push( `export const ANSWERS = {${ answers }};` );
	}
	return [ "import * as is from '../values/shapes';", ...declarations ].join(
		'\n\n'
	);
}
