import type { Row } from '../formats/csv';
import { applyFixes, isWithheld } from '../recipe/fixes';
import { columnsOf, type Recipe } from '../recipe/recipe';
import { hasRow } from '../recipe/row-ranges';
import type { RowState } from './row-state';

// The server finds these problems by comparing the rows of a batch, so a change to any other row may resolve them.
const BETWEEN_ROWS = [
	'duplicate_key',
	'slug_taken',
	'term_exists',
	'parent_loop',
];

export interface Affected {
	/** A quick test, which spares loading the cells of rows that cannot be affected. */
	maybe: ( state: RowState ) => boolean;
	surely: ( state: RowState, original: Row ) => boolean;
}

/** The rows that have to be planned again. An option, such as the fallback author, affects only rows with a problem. */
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
	// A slug such as `name-2` may no longer need its number, if the row that had `name` has changed.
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

	const filtered = after.only.map( ( { column } ) => column );
	const columns = [ ...after.steps.flatMap( columnsOf ), ...filtered ];

	function reads( original: Row ): boolean {
		const { cells: old } = applyFixes( original, was, before.width );
		const { cells } = applyFixes( original, now, after.width );

		return columns.some(
			( column ) =>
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
