// Tests for JSON that comes from outside: a template's file, or the site's answer.

export type Test = ( value: unknown ) => boolean;

export const isObject = (
	value: unknown
): value is Record< string, unknown > =>
	typeof value === 'object' && value !== null;
const ofType =
	( type: string ): Test =>
	( value ) =>
		typeof value === type;
export const oneOf =
	( words: readonly unknown[] ): Test =>
	( value ) =>
		words.includes( value );
export const listOf =
	( test: Test, least = 0 ): Test =>
	( value ) =>
		Array.isArray( value ) && value.length >= least && value.every( test );
export const [ text, number, flag ] = [
	ofType( 'string' ),
	ofType( 'number' ),
	ofType( 'boolean' ),
];
export const shape =
	(
		needed: Record< string, Test >,
		optional: Record< string, Test > = {}
	): Test =>
	( value ) =>
		isObject( value ) &&
		Object.entries( needed ).every( ( [ key, test ] ) =>
			test( value[ key ] )
		) &&
		Object.entries( optional ).every(
			( [ key, test ] ) =>
				value[ key ] === undefined || test( value[ key ] )
		);

export const anyOf =
	( ...tests: Test[] ): Test =>
	( value ) =>
		tests.some( ( test ) => test( value ) );
// An array passes, since PHP writes an empty map as `[]`.
export const mapOf =
	( test: Test ): Test =>
	( value ) =>
		isObject( value ) && Object.values( value ).every( test );

/** Undefined for a text that is not JSON. */
export function parseJson( json: string ): unknown {
	try {
		return JSON.parse( json );
	} catch {
		return undefined;
	}
}
