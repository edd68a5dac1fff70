import { readFileSync } from 'node:fs';

/**
 * The parts of JSON Schema that the generators know.
 *
 * @typedef {Object} Schema
 * @property {string}                 [$ref]
 * @property {Schema[]}               [allOf]
 * @property {Schema[]}               [anyOf]
 * @property {Schema[]}               [oneOf]
 * @property {string|string[]}        [type]
 * @property {string}                 [description]
 * @property {unknown}                [const]
 * @property {unknown[]}              [enum]
 * @property {Schema}                 [items]
 * @property {number}                 [minItems]
 * @property {number}                 [maxItems]
 * @property {string[]}               [required]
 * @property {Record<string, Schema>} [properties]
 * @property {Schema|boolean}         [additionalProperties]
 */

/** @typedef {{ description: string, args: Schema, answer: Schema }} Route */

/** With one of these beside a `$ref`, a schema is another shape than the one that it refers to. */
const RESHAPING = [ 'properties', 'required', 'minItems', 'maxItems' ];

/** The named shapes in some schema files: each of their `$defs`, and each root that has a `title`. */
export class Definitions {
	/** @type {Map<string, Schema>} */
	shapes = new Map();

	/** @type {Record<string, Route>} */
	routes = {};

	/** @param {string[]} files */
	constructor( files ) {
		for ( const file of files ) {
			const { $defs, routes, ...root } = JSON.parse(
				readFileSync( file, 'utf8' )
			);

			for ( const [ name, schema ] of Object.entries( $defs ?? {} ) ) {
				this.#add( name, schema );
			}
			if ( root.title ) {
				this.#add( root.title, root );
			}
			Object.assign( this.routes, routes );
		}
	}

	/**
	 * The name of the shape that a schema only refers to, if it does.
	 *
	 * @param {Schema} schema
	 */
	nameOf( schema ) {
		const isReshaped = RESHAPING.some( ( keyword ) => keyword in schema );

		return isReshaped ? undefined : schema.$ref?.split( '/' ).at( -1 );
	}

	/**
	 * Merges a schema with those that it extends through `$ref` and `allOf`, as Route_Schemas.php does.
	 *
	 * @param {Schema} schema
	 * @return {Schema} One without those two keywords.
	 */
	flatten( { $ref, allOf = [], ...own } ) {
		const bases = $ref ? [ this.#find( $ref ), ...allOf ] : allOf;
		const parts = [ ...bases.map( ( base ) => this.flatten( base ) ), own ];
		const merged = Object.assign( {}, ...parts );

		if ( merged.properties ) {
			const properties = parts.map( ( part ) => part.properties );

			merged.properties = Object.assign( {}, ...properties );
			merged.required = parts.flatMap( ( part ) => part.required ?? [] );
		}
		return merged;
	}

	/**
	 * @param {string} name
	 * @param {Schema} schema
	 */
	#add( name, schema ) {
		if ( this.shapes.has( name ) ) {
			throw new Error( `Two schemas have the name ${ name }.` );
		}
		this.shapes.set( name, schema );
	}

	/** @param {string} reference */
	#find( reference ) {
		const schema = this.shapes.get( reference.replace( /.*\//, '' ) );

		if ( ! schema ) {
			throw new Error( `There is no schema at ${ reference }.` );
		}
		return schema;
	}
}

/**
 * Splits a schema that allows several things into one schema for each: `[ "string", "null" ]` gives two.
 *
 * @param {Schema} schema
 * @return {Schema[]|undefined} Nothing for any other schema.
 */
export function alternativesOf( schema ) {
	if ( Array.isArray( schema.type ) ) {
		const values = schema.enum?.filter( ( value ) => value !== null );

		return schema.type.map( ( type ) =>
			type === 'null'
				? { type }
				: { ...schema, type, ...( values && { enum: values } ) }
		);
	}
	return schema.anyOf ?? schema.oneOf;
}

/**
 * The only values that a schema allows, if it lists them.
 *
 * @param {Schema} schema
 */
export function valuesOf( schema ) {
	return 'const' in schema ? [ schema.const ] : schema.enum;
}
