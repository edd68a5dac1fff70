import type { Plan } from '../api/types';
import type { Api } from '../client/client';
import {
	valueQuestion,
	type ValueCount,
	type ValueCounts,
	type ValueQuestion,
} from '../guess/count-values';
import { convertCell } from '../recipe/convert-cell';
import { splitList, toOwnList } from '../recipe/lists';
import type { Recipe, Step } from '../recipe/recipe';
import { entryFor, OTHERS } from '../recipe/value-table';
import { comparable } from '../values/comparable';

export const CREATE_AUTHORS = 'create_authors';
export const FALLBACK_AUTHOR = 'fallback_author';

/** The kinds of field whose values the site has to know. */
export type Kind = 'choice' | 'role' | 'author';

/** What the site says about a value. A `new` one is an unknown author for whom a user can be created. */
export type Verdict = 'known' | 'unknown' | 'new' | 'ambiguous';

/** One value of a column, or one name of its lists. */
export interface Line extends ValueCount {
	/** The whole cells that have it. */
	cells: string[];
	/** Whether row filters skip all those cells. `rows` then counts the skipped rows. */
	isSkipped: boolean;
}

/** The values of one field that the site does not know, whether or not they have been answered. */
export interface Question {
	step: Step;
	kind: Kind;
	lines: ( Line & { verdict: Verdict } )[];
	/** How many of them would still keep their rows out. */
	open: number;
	/** Whether the column has more different values than are counted. */
	isPartial: boolean;
}

export function kindOf(
	{ field, column }: Step,
	{ settings }: Recipe
): Kind | undefined {
	// A fixed value is chosen where it is set.
	if ( column === -1 || field.read_only || field.secret ) {
		return undefined;
	}
	if ( settings.target === 'posts' && field.name === 'post_author' ) {
		return 'author';
	}
	if ( settings.target === 'users' && field.name === 'roles' ) {
		return 'role';
	}
	return field.type === 'choice' ? 'choice' : undefined;
}

/**
 * Counts whole cells, which is what a row filter can skip. The cells that this column's own filters skip are counted
 * too, so that such an answer stays on the screen and can be changed.
 */
export function cellQuestion( recipe: Recipe, step: Step ): ValueQuestion {
	const question = valueQuestion( recipe, step.column );
	const skips = skipsOf( recipe, step );
	const only = question.only.filter(
		( filter ) => ! skips.includes( filter )
	);

	return { ...question, only, list: undefined };
}

/** The most frequent first, whether or not they are skipped, so that an answer moves no line. */
export function linesOf(
	cells: ValueCount[],
	recipe: Recipe,
	step: Step
): Line[] {
	const skipped = new Set(
		skipsOf( recipe, step ).map( ( { value } ) => comparable( value ) )
	);
	const found = new Map<
		string,
		{ value: string; cells: string[]; all: number; kept: number }
	>();

	for ( const { value: cell, rows } of cells ) {
		const names = new Map(
			namesIn( cell, recipe, step ).map( ( name ) => [
				comparable( name ),
				name,
			] )
		);

		for ( const [ key, value ] of names ) {
			const line = found.get( key ) ?? {
				value,
				cells: [],
				all: 0,
				kept: 0,
			};

			line.cells.push( cell );
			line.all += rows;
			line.kept += skipped.has( comparable( cell ) ) ? 0 : rows;
			found.set( key, line );
		}
	}
	return [ ...found.values() ]
		.sort( ( a, b ) => b.all - a.all )
		.map( ( { all, kept, ...line } ) => ( {
			...line,
			rows: kept || all,
			isSkipped: kept === 0,
		} ) );
}

/** What the value table makes of a line. */
export function resultOf( { value }: Line, { values = {} }: Step ): string {
	return entryFor( values, value ) ?? values[ OTHERS ] ?? value;
}

/** Finds out which values the site knows. A field lists its choices, and for roles and authors a dry run tells. */
export async function judge(
	values: string[],
	recipe: Recipe,
	step: Step,
	api: Pick< Api, 'plan' >
): Promise< Verdict[] > {
	const { field } = step;

	if ( field.type === 'choice' ) {
		const known = [ '', ...field.choices.map( ( { value } ) => value ) ];

		return values.map( ( value ) =>
			known.includes( convertCell( value, step, recipe ) ?? value )
				? 'known'
				: 'unknown'
		);
	}

	const verdicts = await dryRun( values, recipe, step, api, {} );
	const mayCreate =
		kindOf( step, recipe ) === 'author' &&
		recipe.options.some( ( { name } ) => name === CREATE_AUTHORS );
	const unknown = values.filter(
		( _, at ) => mayCreate && verdicts[ at ] === 'unknown'
	);
	const ifCreated = await dryRun( unknown, recipe, step, api, {
		[ CREATE_AUTHORS ]: '1',
	} );
	const creatable = new Set(
		unknown.filter( ( _, at ) => ifCreated[ at ] === 'known' )
	);

	return values.map( ( value, at ) =>
		creatable.has( value ) ? 'new' : ( verdicts[ at ] ?? 'known' )
	);
}

/** Undefined if the site knows every value. One without a verdict has just been picked, and counts as known. */
export function toQuestion(
	counts: ValueCounts,
	verdicts: Map< string, Verdict >,
	recipe: Recipe,
	step: Step
): Question | undefined {
	const kind = kindOf( step, recipe );
	const verdictFor = ( value: string ) => verdicts.get( value ) ?? 'known';
	const outcomeOf = ( line: Line ) => verdictFor( resultOf( line, step ) );
	const lines = linesOf( counts.values, recipe, step )
		.map( ( line ) => ( { ...line, verdict: verdictFor( line.value ) } ) )
		.filter(
			( line ) =>
				line.verdict !== 'known' || outcomeOf( line ) !== 'known'
		);
	const open = lines.filter(
		( line ) =>
			! line.isSkipped &&
			! fateOf( outcomeOf( line ), kind, recipe.settings.options )
	).length;

	return kind && lines.length > 0
		? { step, kind, lines, open, isPartial: counts.isPartial }
		: undefined;
}

/** What becomes of a value under the options for authors. Undefined if its rows are refused. */
export function fateOf(
	verdict: Verdict,
	kind: Kind | undefined,
	options: Record< string, string >
): 'known' | 'created' | 'fallback' | undefined {
	if ( verdict === 'known' ) {
		return 'known';
	}
	if ( kind !== 'author' || verdict === 'ambiguous' ) {
		return undefined;
	}
	if ( verdict === 'new' && options[ CREATE_AUTHORS ] === '1' ) {
		return 'created';
	}
	return options[ FALLBACK_AUTHOR ] ? 'fallback' : undefined;
}

function skipsOf( { only }: Recipe, step: Step ) {
	return only.filter(
		( { column, operator } ) => column === step.column && operator === '!='
	);
}

// A value table tries a whole cell before its names.
function namesIn( cell: string, recipe: Recipe, step: Step ): string[] {
	const { list } = valueQuestion( recipe, step.column );

	return list && entryFor( step.values ?? {}, cell ) === undefined
		? splitList( toOwnList( cell, list.separator ), false ).flat()
		: [ cell ];
}

// Each value is a row of its own. What else such a row lacks is of no interest.
async function dryRun(
	values: string[],
	{ settings: { target, type } }: Recipe,
	{ field }: Step,
	api: Pick< Api, 'plan' >,
	options: Record< string, string >
): Promise< Verdict[] > {
	if ( values.length === 0 ) {
		return [];
	}

	const plans = await api.plan(
		{
			target,
			type,
			options,
			fields: [ field.name ],
			flat: [],
			match: '',
			mode: 'create',
			blanks: 'keep',
		},
		values.map( ( value, at ) => ( { row: at + 1, cells: [ value ] } ) )
	);

	return plans.map( verdictOf );
}

function verdictOf( { problems = [] }: Plan ): Verdict {
	const problem = problems.find( ( { unknown } ) => unknown !== undefined );

	if ( ! problem ) {
		return 'known';
	}
	return problem.code === 'ambiguous_author' ? 'ambiguous' : 'unknown';
}
