import type { Schema } from '../api/types';
import { guessField } from '../guess/guess-columns';
import type { Mapping } from '../recipe/mapping';
import { fold } from '../values/fold';

export function oneOf< const Word extends string >(
	flag: string,
	value: string | undefined,
	words: readonly Word[]
): Word | undefined {
	const word = words.find( ( candidate ) => candidate === value );

	if ( value !== undefined && word === undefined ) {
		throw new Error(
			`--${ flag } takes one of ${ words.join( ' ' ) }, not “${ value }”.`
		);
	}
	return word;
}

export function requireField(
	word: string,
	schema: Schema,
	mapping: Mapping
): string {
	const field = guessField( word, schema, mapping.type );

	if ( field === null ) {
		const names = schema.fields
			.map( ( { name } ) => name )
			.concat( schema.has_meta ? 'meta:KEY' : [] );

		throw new Error(
			`There is no field “${ word }”. The fields are: ${ names.join( ', ' ) }.`
		);
	}
	return field;
}

/** The field of the column with that header, or else the one that the word stands for. */
export function requireFieldOrHeader(
	word: string,
	headers: string[],
	schema: Schema,
	mapping: Mapping
): string {
	const column = headers.indexOf( word );

	if ( column < 0 ) {
		return requireField( word, schema, mapping );
	}

	const field =
		mapping.columns[ column ]?.field ??
		guessField( word, schema, mapping.type );

	if ( field === null ) {
		throw new Error(
			`The column “${ word }” has no field of its own. Give it one with --map, or name the field that its formula or list fills.`
		);
	}
	return field;
}

// A header and a custom field's key may both contain an equals sign.
export function splitMap(
	pair: string,
	headers: string[]
): [ number, string ] {
	for ( const { index } of pair.matchAll( /=/g ) ) {
		const header = pair.slice( 0, index ).trim();
		const column = headers.includes( header )
			? headers.indexOf( header )
			: headers.findIndex(
					( other ) => fold( other ) === fold( header )
				);

		if ( column >= 0 ) {
			return [ column, pair.slice( index + 1 ).trim() ];
		}
	}
	throw new Error(
		`--map takes 'Header=field', and “${ pair }” names none of the file’s headers: ${ headers.join( ', ' ) }.`
	);
}

export function splitOption(
	pair: string,
	schema: Schema
): [ string, string ] {
	const [ name = '', ...value ] = pair.split( '=' );

	oneOf(
		'option',
		name,
		schema.options.map( ( option ) => option.name )
	);
	return [ name, value.length > 0 ? value.join( '=' ) : '1' ];
}
