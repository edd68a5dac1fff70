import type { Job, Schema } from '../api/types';
import type { Api } from '../client/client';
import { Control } from '../client/control';
import { withRetry } from '../client/retry';
import { savedLayoutOf } from '../formats/csv/saved-layout';
import type { Table } from '../formats/csv/table';
import { findContradictions, type EarlierFile } from '../guess/own-readings';
import { questionsFor } from '../guess/survey';
import { digest } from '../recipe/digest';
import { isOwnHeader, REASON_HEADER } from '../recipe/left-out';
import { readTemplate } from '../recipe/read-template';
import { toTemplate } from '../recipe/save-template';
import type { Template } from '../recipe/template';
import type { OpenedFile } from '../review/opened-file';
import type { Review } from '../review/review';
import { fold } from '../values/fold';
import { isObject, listOf, parseJson, shape, text } from '../values/shapes';

/** What the page stores with a job, for the next file with the same headers. */
export interface Remembered extends EarlierFile {
	template: Template;
	/** A file with this key is read with the template's layout. Any other is read as its own bytes suggest. */
	layoutKey?: string;
}

const isRemembered = shape(
	{ template: isObject, delimiter: text, overruled: listOf( isObject ) },
	{ layoutKey: text }
);

/** The same for the same headers, in any order and letter case. */
export function headersKey( { columns }: Table ): string {
	const headers = columns.filter( ( header ) => ! isOwnHeader( header ) );

	return keyOf( headers.map( fold ).sort() );
}

/** The same for files in which the reader has found the same layout and headers, rightly or not. */
export function readingKey( table: Table ): string {
	return keyOf( [ headersKey( table ), savedLayoutOf( table ) ] );
}

function keyOf( value: unknown ): string {
	return digest( JSON.stringify( value ) )
		.split( '' )
		.map( ( unit ) => unit.charCodeAt( 0 ).toString( 16 ) )
		.join( '-' );
}

/**
 * The choices of a review, and the keys by which a later file finds them.
 *
 * @param firstReading The file's `readingKey()` before the user corrected anything.
 */
export async function toRemembered(
	{ file, mapping, recipe }: Pick< Review, 'file' | 'mapping' | 'recipe' >,
	schema: Schema,
	firstReading: string
): Promise< { keys: string[]; remembered: Remembered } > {
	const { table } = file;
	const survey = await file.survey( questionsFor( mapping, schema ) );
	const remembered: Remembered = {
		template: toTemplate( file.name, mapping, recipe, table ),
		delimiter: table.delimiter,
		overruled: findContradictions( mapping, table.columns, survey ),
	};

	// The choices for a file of failed rows lack the replacements, which the next whole file needs again.
	if ( table.columns.includes( REASON_HEADER ) ) {
		return { keys: [], remembered };
	}
	// Any file without a header has a “Column 1”, so only its bytes identify it.
	if ( table.headerRow === null ) {
		remembered.layoutKey = await file.hash();
		return { keys: [ remembered.layoutKey ], remembered };
	}
	if ( firstReading !== readingKey( table ) ) {
		remembered.layoutKey = firstReading;
		return { keys: [ headersKey( table ), firstReading ], remembered };
	}
	return { keys: [ headersKey( table ) ], remembered };
}

/** The user's latest import of a file like this one, and whether this one needs that import's layout. */
export async function findRemembered(
	api: Api,
	file: OpenedFile
): Promise<
	{ job: Job; remembered: Remembered; needsLayout: boolean } | undefined
> {
	const layoutKeys = [ readingKey( file.table ), await file.hash() ];
	const keys = [ headersKey( file.table ), ...layoutKeys ].join();
	const { job, choices } = await withRetry( api, new Control(), () =>
		api.remembered( { keys } )
	);
	const remembered = readRemembered( choices );

	if ( ! job || ! remembered ) {
		return undefined;
	}

	const needsLayout = layoutKeys.includes( remembered.layoutKey ?? '' );

	return { job, remembered, needsLayout };
}

/** Undefined for none, and for what another client or a later release has stored. */
export function readRemembered( json: string ): Remembered | undefined {
	const data = parseJson( json );

	if ( ! isRemembered( data ) ) {
		return undefined;
	}

	const remembered = data as Remembered;
	const template = readTemplate( JSON.stringify( remembered.template ) );

	return 'fault' in template ? undefined : remembered;
}
