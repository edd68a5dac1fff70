import type { Field, Schema } from '../api/types';
import { readRows, type Row, type Source, type Table } from '../formats/csv';
import { questionsFor, Surveyor } from '../guess/survey';
import { wordFinding } from '../messages/findings';
import { wordGap } from '../messages/mapping';
import { excerpt } from '../formats/csv/problems';
import { findFormulaGap } from '../recipe/computed-gaps';
import { HeaderIndex } from '../recipe/formula/header-index';
import { SEPARATORS, textField, type Mapping } from '../recipe/mapping';
import { readCell } from '../recipe/read-cell';
import { makeRecipe, type Step } from '../recipe/recipe';
import { NO_SURVEY, type Survey } from '../recipe/survey-result';
import { splitSets } from './field-flags';
import { oneOf } from './flag-values';

export const computingFlags = {
	set: { type: 'string', multiple: true },
	decimal: { type: 'string' },
	separator: { type: 'string' },
} as const;

interface Flags {
	set?: string[];
	decimal?: string;
	separator?: string;
}

/** The columns that `rowferry convert --set` writes. Each replaces the file's column with its header, or comes last. */
export class ComputedColumns {
	readonly headers: string[];

	private constructor(
		private readonly steps: Step[],
		{ columns }: Table
	) {
		const names = steps.map( ( { field } ) => field.name );

		this.headers = [ ...new Set( [ ...columns, ...names ] ) ];
	}

	/** Reads the whole file once if there is a formula, since a column's decimal mark may show only in its last cell. */
	static async open(
		source: Source,
		table: Table,
		flags: Flags
	): Promise< ComputedColumns > {
		const mapping = mappingOf( table.columns, flags );
		const schema: Schema = {
			fields: ( mapping.computed ?? [] ).map( ( { field } ) =>
				fieldOf( field )
			),
			options: [],
			has_meta: false,
			locale: 'en_US',
		};
		const refuseGaps = ( survey: Survey ) =>
			mapping.computed?.forEach( ( computed ) => {
				const gap = findFormulaGap(
					computed,
					mapping,
					table.columns,
					survey,
					schema
				);
				const flag =
					gap?.code === 'decimal' ? '--decimal .|,' : '--set';

				if ( gap ) {
					throw new Error( `${ wordGap( gap ) } (${ flag })` );
				}
			} );
		const surveyor = new Surveyor( questionsFor( mapping, schema ), table );

		refuseGaps( NO_SURVEY );
		if ( schema.fields.length > 0 ) {
			for await ( const rows of readRows( source, table ) ) {
				surveyor.add( rows );
			}
		}

		const survey = surveyor.result();
		const { steps } = makeRecipe( mapping, schema, table.columns, survey );

		refuseGaps( survey );
		return new ComputedColumns( steps, table );
	}

	/** A row's cells under `headers`, or the column whose formula fails and why. */
	apply( row: Row ): string[] | { column: string; message: string } {
		const cells = this.steps.length > 0 ? [ ...row.cells ] : row.cells;

		for ( const step of this.steps ) {
			const { cell, found } = readCell( row, step );
			const field = step.field.name;

			if ( found ) {
				const finding = {
					...found,
					cell: excerpt( found.cell ),
					field,
				};
				const { message } = wordFinding( {
					...finding,
					severity: 'error',
				} );

				return { column: field, message };
			}
			cells[ this.headers.indexOf( field ) ] = cell ?? '';
		}
		return cells;
	}
}

function mappingOf( headers: string[], flags: Flags ): Mapping {
	const decimal = oneOf( 'decimal', flags.decimal, [ '.', ',' ] );
	const separator = oneOf( 'separator', flags.separator, SEPARATORS );
	const toHeader = ( word: string ) =>
		headers[ HeaderIndex.of( headers ).find( word ) ?? -1 ] ?? word;

	return {
		target: 'posts',
		type: 'post',
		match: '',
		mode: 'create',
		blanks: 'keep',
		options: {},
		unescape: false,
		columns: headers.map( () => ( { field: null, decimal } ) ),
		computed: splitSets( flags.set ?? [], toHeader ).map(
			( computed ) => ( {
				...computed,
				separator,
			} )
		),
	};
}

// Without a site, only a header of our own format says that a column is a list.
function fieldOf( header: string ): Field {
	const isFlat = header === 'roles' || header === 'tax:post_tag';
	const field = textField( header );

	if ( isFlat ) {
		return { ...field, type: 'names' };
	}
	return header.startsWith( 'tax:' ) ? { ...field, type: 'paths' } : field;
}
