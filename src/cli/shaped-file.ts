import type { Field, Schema } from '../api/types';
import type { Row, Source, Table } from '../formats/csv';
import { questionsFor } from '../guess/survey';
import { wordFinding } from '../messages/findings';
import { wordNoColumn } from '../messages/shaping';
import { checkRow } from '../recipe/check-row';
import { loadMarkdown } from '../recipe/content';
import { HeaderIndex } from '../recipe/formula/header-index';
import { nearest } from '../recipe/formula/nearest';
import { findGaps } from '../recipe/gaps';
import {
	META_PREFIX,
	SEPARATORS,
	textField,
	type Column,
	type Mapping,
} from '../recipe/mapping';
import { makeRecipe, type Recipe } from '../recipe/recipe';
import { NO_SURVEY, type Survey } from '../recipe/survey-result';
import { isReference } from '../recipe/typed-cell';
import { OpenedFile } from '../review/opened-file';
import { passes } from '../review/passes';
import { DATE_ORDERS } from '../values/dates';
import { contentFlags, withContentFlags } from './content-flags';
import { splitSets } from './field-flags';
import { oneOf } from './flag-values';
import { gapError } from './gap-error';
import {
	shapingFlags,
	withAsFlags,
	withOnlyFlags,
	withValueFlags,
} from './shaping-flags';

export const convertFlags = {
	set: { type: 'string', multiple: true },
	...shapingFlags,
	...contentFlags,
	'date-order': { type: 'string' },
	decimal: { type: 'string' },
	separator: { type: 'string' },
} as const;

// The headers that `--content` means when it names none.
const MAIN_TEXTS = [
	'post_content',
	'comment_content',
	'content',
	'body',
	'text',
	'description',
];

type Flags = Partial<
	Record< 'set' | 'values' | 'only' | 'as' | 'content', string[] > &
		Record< 'blocks', boolean > &
		Record< 'date-order' | 'decimal' | 'separator' | 'locale', string >
>;

/**
 * What `rowferry convert` writes. There is no site, so each header is taken for a field of that name. A formula replaces
 * the file's column with its header, or comes last.
 */
export class ShapedFile {
	private constructor(
		readonly headers: string[],
		/** Missing if no flag changes anything. */
		private readonly recipe?: Recipe
	) {}

	/** Reads the whole file first if a flag is given, since a column's decimal mark may show only in its last cell. */
	static async open(
		source: Source,
		table: Table,
		flags: Flags
	): Promise< ShapedFile > {
		if ( flags.blocks ) {
			throw new Error(
				'--blocks needs a site, which makes them for its own release of WordPress. Give it to the import instead.'
			);
		}

		const { set, values, only, content } = flags;

		if ( ! ( set ?? values ?? only ?? flags.as ?? content ) ) {
			return new ShapedFile( table.columns );
		}

		const mapping = mappingOf( table.columns, flags );
		const written = [ ...mapping.columns, ...( mapping.computed ?? [] ) ];

		if ( written.some( ( { as } ) => isReference( as ) ) ) {
			throw new Error(
				'--as: only a site knows the ID of a post or user. Give that flag to rowferry import.'
			);
		}

		const schema: Schema = {
			fields: written.flatMap( fieldOf ),
			options: [],
			has_meta: false,
			locale: flags.locale ?? 'en_US',
		};
		const refuseGaps = ( survey: Survey ) => {
			const gap = findGaps( mapping, table.columns, survey, schema ).find(
				( { code } ) =>
					! [ 'nothing-mapped', 'nothing-to-create' ].includes( code )
			);

			if ( gap ) {
				throw gapError( gap );
			}
		};

		refuseGaps( NO_SURVEY );

		const file = new OpenedFile( passes, '', source, table );
		const survey = await file.survey( questionsFor( mapping, schema ) );

		refuseGaps( survey );
		await loadMarkdown( written );
		return new ShapedFile(
			namesOf( mapping, table.columns ),
			makeRecipe( mapping, schema, table.columns, survey )
		);
	}

	/**
	 * A row's cells under `headers`, or the column that fails and why. Null if a filter skips it.
	 *
	 * @param warn Hears of a rounded number such as 4.01E+12 that is written out, since no import could tell it afterwards.
	 */
	apply(
		row: Row,
		warn: ( code: string, column: string, message: string ) => void
	): string[] | { column: string | null; message: string } | null {
		if ( ! this.recipe ) {
			return row.cells;
		}

		const { values, findings } = checkRow( row, this.recipe );
		const error = findings.find( ( { severity } ) => severity === 'error' );

		if ( error ) {
			return {
				column: error.field || null,
				message: wordFinding( error ).message,
			};
		}

		for ( const finding of findings ) {
			if (
				finding.code === 'rounded' &&
				! values?.includes( finding.cell )
			) {
				warn(
					finding.code,
					finding.field,
					wordFinding( finding ).message
				);
			}
		}

		const { fields } = this.recipe.settings;

		return (
			values &&
			this.headers.map(
				( header ) => values[ fields.indexOf( header ) ] ?? ''
			)
		);
	}
}

function mappingOf( headers: string[], flags: Flags ): Mapping {
	const reading = {
		dateOrder: oneOf( 'date-order', flags[ 'date-order' ], DATE_ORDERS ),
		decimal: oneOf( 'decimal', flags.decimal, [ '.', ',' ] ),
		separator: oneOf( 'separator', flags.separator, SEPARATORS ),
	};
	const toHeader = ( word: string ) =>
		headers[ HeaderIndex.of( headers ).find( word ) ?? -1 ] ?? word;
	const sets = splitSets( flags.set ?? [], toHeader );
	const isSet = ( header: string ) =>
		sets.some( ( { field } ) => field === header );
	let mapping: Mapping = {
		target: 'posts',
		type: 'post',
		match: '',
		mode: 'create',
		blanks: 'clear',
		options: {},
		unescape: false,
		columns: headers.map( ( header ) => ( {
			field: isSet( header ) ? null : header,
			...reading,
		} ) ),
		computed: sets.map( ( computed ) => ( { ...computed, ...reading } ) ),
	};
	const names = namesOf( mapping, headers );

	mapping = withValueFlags( mapping, headers, flags.values );
	mapping = withOnlyFlags( mapping, headers, flags.only );
	mapping = withContentFlags(
		mapping,
		headers,
		( word ) =>
			requireName( word || mainTextOf( names ), names, 'content' ),
		flags
	);
	return withAsFlags(
		mapping,
		( word ) => requireName( word, names, 'as' ),
		flags.as
	);
}

function namesOf( { computed = [] }: Mapping, headers: string[] ): string[] {
	return [
		...new Set( [ ...headers, ...computed.map( ( { field } ) => field ) ] ),
	];
}

function mainTextOf( names: string[] ): string {
	const index = HeaderIndex.of( names );
	const found = MAIN_TEXTS.find(
		( word ) => index.find( word ) !== undefined
	);

	if ( ! found ) {
		throw new Error(
			"--content: name the column, as in --content 'Header=markdown'."
		);
	}
	return found;
}

// `meta:price` also finds the column “Price”, so that the flags of an import work here.
function requireName( word: string, names: string[], flag: string ): string {
	const index = HeaderIndex.of( names );
	const key = word.startsWith( META_PREFIX )
		? word.slice( META_PREFIX.length )
		: word;
	const name = names[ index.find( word ) ?? index.find( key ) ?? -1 ];

	if ( name === undefined ) {
		throw new Error(
			`--${ flag }: ${ wordNoColumn( word, nearest( key, names ) ) }`
		);
	}
	return name;
}

// Without a site, only a header of our own format says that a column is a list. One that no flag names stays as it is.
function fieldOf( choices: Column ): Field[] {
	const { field: name, as, values, content = 'html' } = choices;

	if ( name === null ) {
		return [];
	}

	const field = textField( name );

	if ( as || content !== 'html' ) {
		return [ { ...field, type: 'meta' } ];
	}
	if ( ! values && ! ( 'formula' in choices ) ) {
		return [ field ];
	}
	if ( name === 'roles' || name === 'tax:post_tag' ) {
		return [ { ...field, type: 'names' } ];
	}
	return [ name.startsWith( 'tax:' ) ? { ...field, type: 'paths' } : field ];
}
