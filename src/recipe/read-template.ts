import templateSchema from '../../data/template.schema.json';
import { isObject, parseJson } from '../values/shapes';
import type { Template } from './template.generated';

/** Why a text is no template that can be used. */
export type TemplateFault =
	| { fault: 'foreign' }
	| { fault: 'newer'; version: number }
	/** `place` is a path such as `template[columns][2][formula]`. */
	| { fault: 'unknown' | 'damaged'; place: string };

/** The keywords that the template's schema uses. */
interface JsonSchema {
	type: string | string[];
	enum?: unknown[];
	items?: JsonSchema;
	required?: string[];
	properties?: Record< string, JsonSchema >;
	additionalProperties?: JsonSchema | boolean;
}

const LATEST_VERSION = Math.max( ...templateSchema.properties.version.enum );

export function readTemplate( json: string ): Template | TemplateFault {
	const data = parseJson( json.replace( /^\uFEFF/, '' ) );

	if ( ! isObject( data ) || data.rowferry !== 'template' ) {
		return { fault: 'foreign' };
	}
	if ( Number( data.version ) > LATEST_VERSION ) {
		return { fault: 'newer', version: Number( data.version ) };
	}
	return (
		findFault( data, templateSchema, 'template' ) ?? ( data as Template )
	);
}

function findFault(
	value: unknown,
	schema: JsonSchema,
	place: string
): TemplateFault | undefined {
	if ( ! [ schema.type ].flat().some( ( type ) => hasType( value, type ) ) ) {
		return { fault: 'damaged', place };
	}
	if ( schema.enum && ! schema.enum.includes( value ) ) {
		return { fault: 'unknown', place: `${ place } = ${ value }` };
	}
	if ( ! isObject( value ) ) {
		return undefined;
	}
	const missing = schema.required?.find( ( key ) => ! ( key in value ) );

	if ( missing ) {
		return { fault: 'damaged', place: `${ place }[${ missing }]` };
	}
	const properties = new Map( Object.entries( schema.properties ?? {} ) );

	for ( const [ key, item ] of Object.entries( value ) ) {
		const part =
			properties.get( key ) ??
			schema.items ??
			schema.additionalProperties;
		const inner = `${ place }[${ key }]`;
		const fault: TemplateFault | undefined =
			typeof part === 'object'
				? findFault( item, part, inner )
				: { fault: 'unknown', place: inner };

		if ( fault ) {
			return fault;
		}
	}
	return undefined;
}

function hasType( value: unknown, type: string ): boolean {
	switch ( type ) {
		case 'null':
			return value === null;
		case 'integer':
			return Number.isInteger( value );
		case 'array':
			return Array.isArray( value );
		default:
			// An array passes for an object, since PHP writes an empty map as `[]`.
			return typeof value === type && value !== null;
	}
}
