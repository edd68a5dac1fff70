import type { Row } from '../formats/csv';
import { applyFixes, isWithheld } from '../recipe/fixes';
import type { Recipe } from '../recipe/recipe';
import { hasRow } from '../recipe/row-ranges';
import type { RowState } from './row-state';

// The server finds these between the rows of one batch, so a change to any row may end them.
const BETWEEN_ROWS = [
	'duplicate_key',
	'slug_taken',
	'term_exists',
	'parent_loop',
];

export interface Affected {
	/** Rules a row out without reading it. */
	maybe: ( state: RowState ) => boolean;
	surely: ( state: RowState, original: Row ) => boolean;
}

/** The rows that have to be planned again. An option that a review offers concerns only rows with a problem in its field. */
export function affectedBy( before: Recipe, after: Recipe ): Affected {
	const [ was, now ] = [ before.fixes, after.fixes ];
	const everywhere =
		was.replacements !== now.replacements || was.withheld !== now.withheld;
	const repairs = new Set(
		[ ...( was.repaired ?? [] ), ...( now.repaired ?? [] ) ].filter(
			( row ) =>
				! was.repaired?.includes( row ) ||
				! now.repaired?.includes( row )
		)
	);
	const options = after.options.filter(
		( { name } ) =>
			before.settings.options[ name ] !== after.settings.options[ name ]
	);
	// The row that has taken the lower number may have changed too.
	const hasNumber = ( { row, numbered }: RowState ) =>
		( numbered?.number ?? 1 ) > 1 && ! hasRow( now.leftOut ?? [], row );
	const directly = ( { row, causes }: RowState ) =>
		was.edits?.[ row ] !== now.edits?.[ row ] ||
		was.picks?.[ row ] !== now.picks?.[ row ] ||
		repairs.has( row ) ||
		causes?.some( ( { code } ) => BETWEEN_ROWS.includes( code ) ) ||
		options.some( ( { needs } ) =>
			causes?.some( ( { field } ) => field.startsWith( needs ) )
		);

	function reads( original: Row ): boolean {
		const { cells: old } = applyFixes( original, was, before.width );
		const { cells } = applyFixes( original, now, after.width );

		return after.steps.some(
			( { column } ) =>
				cells[ column ] !== old[ column ] ||
				isWithheld( was, original.number, column ) !==
					isWithheld( now, original.number, column )
		);
	}

	return {
		maybe: ( state ) =>
			everywhere || directly( state ) || hasNumber( state ),
		surely: ( state, original ) =>
			directly( state ) ||
			hasNumber( state ) ||
			( everywhere && reads( original ) ),
	};
}
