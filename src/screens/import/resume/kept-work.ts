import type { Table } from '../../../formats/csv';
import { makeRecipe } from '../../../recipe/recipe';
import { secretColumns, storable } from '../../../recipe/storable';
import { NO_SURVEY } from '../../../recipe/survey-result';
import { isObject, number, oneOf, shape } from '../../../values/shapes';
import { site } from '../../shared/site';
import type { Draft } from '../shared/draft';
import { dropCopy, dropExpiredCopies, keepCopy } from './file-copy';
import { readItem, writeItem } from './tab-storage';

const ITEM = 'work';
const LIFETIME_MS = 24 * 60 * 60 * 1000;

// Also in a column that is left out.
const PASSWORD_HEADER = /passw|pwd|(\b|_)pass(\b|_)/i;

/** What a tab keeps of a draft, for after a reload. It has no secret. */
export interface KeptWork {
	version: 1;
	user: number;
	time: number;
	name: string;
	headers: string[];
	delimiter: string;
	/** The unfinished job that the review continues. */
	job?: number;
	draft: Omit<
		Draft,
		| 'source'
		| 'file'
		| 'schema'
		| 'earlier'
		| 'copied'
		| 'imported'
		| 'changed'
		| 'setAside'
	>;
}

const isOwnWork = shape( {
	version: oneOf( [ 1 ] ),
	user: oneOf( [ site.user ] ),
	time: number,
	draft: isObject,
} );

/** False if the browser cannot keep the choices. */
export function keepWork( current: Draft, job?: number ): boolean {
	const {
		source,
		file,
		schema,
		earlier,
		copied,
		imported,
		changed,
		setAside,
		...draft
	} = current;
	const { columns: headers, delimiter } = file.table;
	const recipe = makeRecipe( draft.mapping, schema, headers, NO_SURVEY );
	const isKept = writeItem( ITEM, {
		version: 1,
		user: site.user,
		time: Date.now(),
		name: file.name,
		headers,
		delimiter,
		job,
		draft: { ...draft, mapping: storable( draft.mapping, recipe ) },
	} satisfies KeptWork );

	if (
		isKept &&
		! hasPasswords( file.table, secretColumns( recipe.steps ) )
	) {
		void keepCopy( source, draft.hash );
	} else {
		dropCopy();
	}
	return isKept;
}

/** Undefined too if it is old, or if someone else has logged in since. */
export function readWork(): KeptWork | undefined {
	const item = readItem( ITEM );
	const work = isOwnWork( item ) ? ( item as KeptWork ) : undefined;

	return work && Date.now() - work.time < LIFETIME_MS ? work : undefined;
}

export function dropWork(): void {
	writeItem( ITEM, undefined );
	dropCopy();
}

/** Deletes what nobody can use any more. */
export function dropStaleWork(): void {
	if ( ! readWork() ) {
		dropWork();
	}
	void dropExpiredCopies();
}

function hasPasswords( { columns, sample }: Table, secret: number[] ): boolean {
	return columns.some(
		( header, index ) =>
			( secret.includes( index ) || PASSWORD_HEADER.test( header ) ) &&
			sample.some( ( { cells } ) => cells[ index ]?.trim() )
	);
}
