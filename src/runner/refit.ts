import type { Api } from '../client/client';
import type { Table } from '../formats/csv/table';
import { guessColumns } from '../guess/guess-columns';
import { withDecimalPoints } from '../guess/guess-mapping';
import { withPasswordKinds } from '../guess/other-tools';
import {
	countReadings,
	evidenceQuestions,
	withOwnReadings,
	type EarlierFile,
} from '../guess/own-readings';
import {
	columnOf,
	findField,
	OWN_ID,
	setField,
	SOURCE_ID,
	type Mapping,
} from '../recipe/mapping';
import type { OpenedFile } from '../review/opened-file';
import { findIdOrigin, type IdOrigin } from './id-evidence';
import { asSourceIds, type Proposal } from './propose';

export interface Refitted {
	mapping: Mapping;
	/** Whose IDs the file has, if the choices took them for another site's or the rows cannot confirm them. */
	ids?: IdOrigin;
	/** Whether a date order or a decimal mark was given up. */
	isReread?: boolean;
}

/** Holds choices that were made for another file against this one. Where its cells disagree, they win. */
export async function refit(
	api: Api,
	file: OpenedFile,
	{ schema, mapping }: Proposal,
	earlier: EarlierFile
): Promise< Refitted > {
	const { table } = file;
	const survey = await file.survey( evidenceQuestions( mapping, schema ) );
	const read = withOwnReadings( mapping, table, survey, earlier );
	const columns = withDecimalPoints( read.columns, table, schema );
	const fitted = withPasswordKinds( { ...read, columns }, table, schema );

	return {
		...( await withOwnIds( api, table, { schema, mapping: fitted } ) ),
		isReread: countReadings( read ) < countReadings( mapping ),
	};
}

// Every site's export has the same headers, so they say nothing about whose IDs a file has.
async function withOwnIds(
	api: Api,
	table: Table,
	{ schema, mapping }: Proposal
): Promise< Refitted > {
	// A table's ID column is stored as it is.
	if ( ! findField( schema, OWN_ID )?.read_only ) {
		return { mapping };
	}
	if ( mapping.match === OWN_ID ) {
		const ids = await findIdOrigin( api, { table, mapping, schema } );

		if ( ids === 'elsewhere' ) {
			return { mapping: asSourceIds( mapping, schema ), ids };
		}
		return { mapping, ids: ids === 'unknown' ? ids : undefined };
	}

	const column = columnOf( mapping, SOURCE_ID );
	const guessed = guessColumns( table.columns, schema, mapping.type );

	if ( mapping.match === SOURCE_ID && guessed[ column ]?.field === OWN_ID ) {
		const own = setField( mapping, schema, column, OWN_ID );
		const ids = await findIdOrigin( api, { table, mapping: own, schema } );

		if ( ids === 'this-site' ) {
			return { mapping: own, ids };
		}
	}
	return { mapping };
}
