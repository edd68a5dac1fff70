import {
	DATE_FORMATS,
	DECIMALS,
	DELIMITERS,
	type Filters,
	type Format,
	type Selection,
} from '../api/types';
import { parseJson } from '../values/shapes';
import { OWN_FORMAT } from './format';

const VERSION = 1;

/** The JSON of a template, which WP-CLI reads too. */
export function writeTemplate( selection: Selection ): string {
	return JSON.stringify( { version: VERSION, ...selection } );
}

/** Reads a template or a link's selection. Null when it is damaged, or from a later release. */
export function readSelection( json: string ): Selection | null {
	const {
		version = VERSION,
		target,
		type,
		fields,
		headers,
		filters,
		format,
		stamp,
	} = toRecord( parseJson( json ) );

	if (
		version !== VERSION ||
		typeof target !== 'string' ||
		typeof type !== 'string'
	) {
		return null;
	}
	return {
		target,
		type,
		fields: toTexts( fields ),
		headers: toTexts( headers ),
		filters: toFilters( filters ),
		format: toFormat( format ),
		stamp: typeof stamp === 'boolean' ? stamp : undefined,
	};
}

function toRecord( value: unknown ): Record< string, unknown > {
	return typeof value === 'object' ? { ...value } : {};
}

function toTexts( value: unknown ): string[] | undefined {
	return Array.isArray( value ) &&
		value.every( ( item ) => typeof item === 'string' )
		? value
		: undefined;
}

function toFilters( value: unknown ): Filters {
	return Object.fromEntries(
		Object.entries( toRecord( value ) )
			.filter( ( [ , text ] ) =>
				[ 'string', 'number' ].includes( typeof text )
			)
			.map( ( [ name, text ] ) => [ name, String( text ) ] )
	);
}

function toFormat( value: unknown ): Format {
	const { delimiter, bom, date, decimal } = toRecord( value );

	return {
		delimiter:
			DELIMITERS.find( ( known ) => known === delimiter ) ??
			OWN_FORMAT.delimiter,
		bom: bom !== false,
		date:
			DATE_FORMATS.find( ( known ) => known === date ) ?? OWN_FORMAT.date,
		decimal:
			DECIMALS.find( ( known ) => known === decimal ) ??
			OWN_FORMAT.decimal,
	};
}
