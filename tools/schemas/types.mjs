import { alternativesOf, valuesOf } from './definitions.mjs';

/** @typedef {import('./definitions.mjs').Definitions} Definitions */
/** @typedef {import('./definitions.mjs').Schema} Schema */

/**
 * TypeScript with a type for each named shape, and `Routes` if there are any.
 * A named enum also gets a list of its values: `Mode` has `MODES`.
 *
 * @param {Definitions} definitions
 */
export function writeTypes( definitions ) {
	const declarations = [];

	for ( const [ name, schema ] of definitions.shapes ) {
		const type = typeOf( schema, definitions );

		declarations.push(
			`${ comment( schema ) }export type ${ name } = ${ type };`
		);
		if ( schema.enum ) {
			const words = name.replace( /(?<=[a-z])(?=[A-Z])/g, '_' );
			const values = JSON.stringify( schema.enum );

			declarations.push(
				`export const ${ words.toUpperCase() }S = ${ values } as const;`
			);
		}
	}

	const routes = Object.entries( definitions.routes ).map(
		( [ name, route ] ) =>
			`${ comment( route ) }'${ name }': {
				args: ${ typeOf( route.args, definitions ) };
				answer: ${ typeOf( route.answer, definitions ) };
			};`
	);

	if ( routes.length > 0 ) {
		declarations.push( `export type Routes = {${ routes.join( '\n' ) }};` );
	}
	return declarations.join( '\n\n' );
}

/**
 * @param {Schema}      written
 * @param {Definitions} definitions
 * @return {string} A type.
 */
function typeOf( written, definitions ) {
	const alternatives = alternativesOf( written );

	if ( alternatives ) {
		return alternatives
			.map( ( alternative ) => typeOf( alternative, definitions ) )
			.join( ' | ' );
	}

	const name = definitions.nameOf( written );

	if ( name ) {
		return name;
	}

	const schema = definitions.flatten( written );
	// `x-extensible-enum` lists the values that we know. Another plugin may add one, so no check insists on them.
	const values =
		valuesOf( schema ) ?? Reflect.get( schema, 'x-extensible-enum' );

	if ( values ) {
		return values.map( JSON.stringify ).join( ' | ' );
	}
	switch ( schema.type ) {
		case 'array':
			return listType( schema, definitions );
		case 'object':
			return objectType( schema, definitions );
		case 'integer':
			return 'number';
		default:
			return String( schema.type ?? 'unknown' );
	}
}

/**
 * A list of texts with a fixed or a least length is a tuple, so that taking it apart needs no check.
 *
 * @param {Schema}      schema
 * @param {Definitions} definitions
 */
function listType( { items = {}, minItems = 0, maxItems }, definitions ) {
	const item = typeOf( items, definitions );

	if ( item !== 'string' || minItems === 0 ) {
		return `( ${ item } )[]`;
	}

	const first = Array( minItems ).fill( item ).join( ', ' );

	return minItems === maxItems ? `[${ first }]` : `[${ first }, ...string[]]`;
}

/**
 * @param {Schema}      schema
 * @param {Definitions} definitions
 */
function objectType( schema, definitions ) {
	const { properties, required = [], additionalProperties } = schema;

	if ( ! properties ) {
		const values =
			typeof additionalProperties === 'object'
				? additionalProperties
				: {};

		return `Record<string, ${ typeOf( values, definitions ) }>`;
	}

	const members = Object.entries( properties ).map( ( [ key, property ] ) => {
		const mark = required.includes( key ) ? '' : '?';
		const type = typeOf( property, definitions );

		return `${ comment( property ) }'${ key }'${ mark }: ${ type };`;
	} );

	return members.length > 0
		? `{\n${ members.join( '\n' ) }}`
		: 'Record<string, never>';
}

/** @param {{ description?: string }} schema */
function comment( { description } ) {
	return description ? `\n/** ${ description } */\n` : '';
}
