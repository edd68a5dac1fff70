import type { Schema } from '../api/types';
import { excerpt } from '../formats/csv/problems';
import { wordNoColumn } from '../messages/shaping';
import { choicesOf } from '../recipe/choices';
import { HeaderIndex } from '../recipe/formula/header-index';
import { nearest } from '../recipe/formula/nearest';
import { leftOutColumns } from '../recipe/left-out';
import {
	appliesTo,
	isMapped,
	setColumn,
	setField,
	writtenFields,
	type Column,
	type Mapping,
} from '../recipe/mapping';
import { OPERATORS, type Condition } from '../recipe/row-filter';
import { STORED_AS } from '../recipe/typed-cell';
import { findSameKeys } from '../recipe/value-table';
import { isObject, mapOf, parseJson, text } from '../values/shapes';
import { oneOf } from './flag-values';
import { gapError } from './gap-error';
import { printNotice } from './terminal';

export const shapingFlags = {
	values: { type: 'string', multiple: true },
	only: { type: 'string', multiple: true },
	as: { type: 'string', multiple: true },
} as const;

const MEDIA_TYPES = [ 'image', 'images', 'file' ];

/** Applies `--values`. The flags for one column add up, and replace a template's table. */
export function withValueFlags(
	proposed: Mapping,
	headers: string[],
	pairs: string[] = []
): Mapping {
	const tables = new Map< number, [ string, string ][] >();
	let mapping = proposed;

	for ( const pair of pairs ) {
		const [ column, , json ] = splitAtHeader(
			'values',
			pair,
			/=/g,
			headers
		);
		const header = headers[ column ] ?? '';
		const entries = [
			...( tables.get( column ) ?? [] ),
			...readEntries( json, header ),
		];
		const keys = findSameKeys( entries.map( ( [ key ] ) => key ) );

		if ( keys ) {
			throw gapError( { code: 'same-keys', column: header, keys } );
		}
		tables.set( column, entries );
		mapping = setColumn( mapping, column, {
			field: null,
			...mapping.columns[ column ],
			values:
				entries.length > 0 ? Object.fromEntries( entries ) : undefined,
		} );
	}
	return mapping;
}

/**
 * Maps a left-out column whose table gives only the choices of one field, such as statuses or roles.
 *
 * @param named The columns that stay as `--map` has left them.
 */
export function withFieldsOfTables(
	proposed: Mapping,
	schema: Schema,
	headers: string[],
	named: Set< number >
): Mapping {
	let mapping = proposed;

	for ( const column of leftOutColumns( proposed, headers ) ) {
		const table = mapping.columns[ column ]?.values ?? {};
		const results = Object.values( table ).filter( Boolean );
		const written = writtenFields( mapping );
		const [ field, rival ] = schema.fields.filter(
			( each ) =>
				appliesTo( each, mapping.type ) &&
				results.every( ( result ) =>
					choicesOf( each, schema ).some(
						( { value } ) => value === result
					)
				)
		);

		if (
			field &&
			! rival &&
			results.length > 0 &&
			! named.has( column ) &&
			! written.includes( field.name )
		) {
			printNotice(
				`“${ headers[ column ] }” goes into ${ field.name }, as its values suggest. (--map)`
			);
			mapping = setField( mapping, schema, column, field.name );
		}
	}
	return mapping;
}

/** Applies `--only`, which adds to a template's filters. */
export function withOnlyFlags(
	mapping: Mapping,
	headers: string[],
	flags: string[] = []
): Mapping {
	const added = flags.map( ( flag ) => readCondition( flag, headers ) );
	const only = [ ...( mapping.only ?? [] ), ...added ];

	return added.length > 0 ? { ...mapping, only } : mapping;
}

/**
 * Applies `--as`.
 *
 * @param toField Gives the field that the word before the equals sign stands for.
 */
export function withAsFlags(
	proposed: Mapping,
	toField: ( word: string ) => string,
	pairs: string[] = []
): Mapping {
	let mapping = proposed;

	for ( const pair of pairs ) {
		const at = pair.lastIndexOf( '=' );
		const type = pair.slice( at + 1 ).trim();

		if ( at < 1 ) {
			throw new Error(
				"--as takes 'field=type', as in --as meta:price=number."
			);
		}
		if ( MEDIA_TYPES.includes( type ) ) {
			throw new Error(
				`--as ${ pair }: storing a custom field as “${ type }” is not available yet.`
			);
		}

		const as = oneOf( 'as', type, STORED_AS );
		const field = toField( pair.slice( 0, at ).trim() );
		const typed = < Choices extends Column >( choices: Choices ) =>
			choices.field === field ? { ...choices, as } : choices;

		if ( ! isMapped( mapping, field ) ) {
			throw new Error(
				`--as: no column or formula fills ${ field }. Add --map 'Header=${ field }'.`
			);
		}
		mapping = {
			...mapping,
			columns: mapping.columns.map( typed ),
			computed: mapping.computed?.map( typed ),
		};
	}
	return mapping;
}

// JSON.parse() would keep only the last of two equal keys, so the entries are taken from the text.
function readEntries( json: string, header: string ): [ string, string ][] {
	const table = parseJson( json );
	const entries = json.matchAll(
		/("(?:[^"\\]|\\.)*")\s*:\s*("(?:[^"\\]|\\.)*")/g
	);

	if (
		! isObject( table ) ||
		Array.isArray( table ) ||
		! mapOf( text )( table )
	) {
		throw new Error(
			`--values for “${ header }” is not a JSON object of texts. Write it like {"Gold":"author","*":"subscriber"}, with double quotes around each key and value.`
		);
	}
	return [ ...entries ].map( ( [ , key = '', value = '' ] ) => [
		JSON.parse( key ),
		JSON.parse( value ),
	] );
}

function readCondition( flag: string, headers: string[] ): Condition {
	// All the signs of a run, so that `==` or `!~` is not taken for an operator with a stray sign beside it.
	const [ column, signs, value ] = splitAtHeader(
		'only',
		flag,
		/[!=<>~]*[=<>~]/g,
		headers
	);
	const operator = OPERATORS.find( ( each ) => each === signs );

	if ( ! operator ) {
		throw new Error(
			`--only knows ${ OPERATORS.join( ' ' ) }, and not “${ signs }”. Put a space before a value that starts with such a sign.`
		);
	}
	return { header: headers[ column ] ?? '', operator, value: value.trim() };
}

// A header may contain the signs that follow it, so the longest one wins.
function splitAtHeader(
	flag: 'values' | 'only',
	pair: string,
	signs: RegExp,
	headers: string[]
): [ column: number, signs: string, rest: string ] {
	const index = HeaderIndex.of( headers );
	const splits = [ ...pair.matchAll( signs ) ].map( ( match ) => ( {
		word: pair.slice( 0, match.index ).trim(),
		sign: match[ 0 ],
		rest: pair.slice( match.index + match[ 0 ].length ),
	} ) );
	const split =
		splits.findLast( ( { word } ) => index.find( word ) !== undefined ) ??
		splits[ 0 ];

	if ( ! split ) {
		const example =
			flag === 'only' ? 'State!=sold' : 'Level={"Gold":"author"}';

		throw new Error(
			`--${ flag } takes a header and more, as in '${ example }', not “${ excerpt( pair ) }”.`
		);
	}

	const { word, sign, rest } = split;
	const column = index.find( word ) ?? index.findLoosely( word );

	if ( column === undefined ) {
		throw new Error(
			`--${ flag }: ${ wordNoColumn( word, nearest( word, headers ) ) } The columns are: ${ headers.join( ', ' ) }.`
		);
	}
	return [ column, sign, rest ];
}
