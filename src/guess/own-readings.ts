import type { Schema } from '../api/types';
import { computedColumn } from '../recipe/computed';
import type { Column, Mapping } from '../recipe/mapping';
import type { Survey } from '../recipe/survey-result';
import { questionsFor, type Questions } from './survey';

// These follow the settings of the program that wrote a file, so one sign of other settings puts all of them in doubt.
const LOCALE_READINGS = [ 'dateOrder', 'decimal' ] as const;
const READINGS = [ ...LOCALE_READINGS, 'separator', 'content' ] as const;

/** A column or a formula's result that is read one way, while its cells point to another. */
export interface Contradiction {
	/** The field, or the header of a column that only formulas read. */
	name: string;
	reading: ( typeof READINGS )[ number ];
	/** What the cells point to. */
	evidence: string;
}

/** What is known of the file for which some choices were made. */
export interface EarlierFile {
	delimiter: string;
	/** Where the user chose against that file's cells. */
	overruled: Contradiction[];
}

/**
 * The survey that shows a file's own evidence. A filter with an earlier reading would hide the rows that contradict it,
 * and its column would not be surveyed at all.
 */
export function evidenceQuestions(
	mapping: Mapping,
	schema: Schema
): Questions {
	const columns = mapping.columns.map(
		( { dateOrder, decimal, ...column } ) => column
	);

	return questionsFor(
		mapping.only ? { ...mapping, columns } : mapping,
		schema
	);
}

/** How many date orders and decimal marks are set. */
export function countReadings( { columns, computed = [] }: Mapping ): number {
	return [ ...columns, ...computed ].flatMap( ( choices ) =>
		LOCALE_READINGS.filter( ( reading ) => choices[ reading ] )
	).length;
}

export function findContradictions(
	{ columns, computed = [] }: Mapping,
	headers: string[],
	survey: Survey
): Contradiction[] {
	function check( choices: Column, column: number ): Contradiction[] {
		const name = choices.field ?? headers[ column ] ?? '';
		const input = survey.inputs?.[ column ];
		const found = {
			dateOrder: survey.dates[ column ]?.order,
			decimal: survey.numbers[ column ]?.decimal ?? input?.decimal,
			separator: survey.lists[ column ]?.separator,
			// In a column with a field, this key is the user's choice for that field.
			content: choices.field === null ? input?.content : undefined,
		};

		return READINGS.flatMap( ( reading ) => {
			const chosen = choices[ reading ];
			const evidence = found[ reading ];

			return chosen && evidence && chosen !== evidence
				? { name, reading, evidence }
				: [];
		} );
	}

	return [
		...columns.flatMap( check ),
		...computed.flatMap( ( choices, index ) =>
			check( choices, computedColumn( index ) )
		),
	];
}

/**
 * Opens those readings of an earlier file again that this file speaks against, so that its own cells settle them or
 * the user is asked. A reading stays if the user has overruled the same evidence before.
 */
export function withOwnReadings(
	mapping: Mapping,
	{ columns: headers, delimiter }: { columns: string[]; delimiter: string },
	survey: Survey,
	earlier: EarlierFile
): Mapping {
	const overruled = earlier.overruled.map( keyOf );
	const fresh = findContradictions( mapping, headers, survey ).filter(
		( found ) => ! overruled.includes( keyOf( found ) )
	);
	const hasOtherLocale =
		delimiter !== earlier.delimiter ||
		fresh.some( ( { reading } ) =>
			LOCALE_READINGS.some( ( other ) => other === reading )
		);

	function reopen< Choices extends Column >(
		choices: Choices,
		name?: string
	): Choices {
		const own = fresh.flatMap( ( found ) =>
			found.name === name ? found.reading : []
		);
		const doubtful = hasOtherLocale ? [ ...own, ...LOCALE_READINGS ] : own;
		const opened = { ...choices };

		for ( const reading of doubtful ) {
			delete opened[ reading ];
		}
		return opened;
	}

	return {
		...mapping,
		columns: mapping.columns.map( ( column, index ) =>
			reopen( column, column.field ?? headers[ index ] )
		),
		computed: mapping.computed?.map( ( each ) =>
			reopen( each, each.field )
		),
	};
}

function keyOf( { name, reading, evidence }: Contradiction ): string {
	return JSON.stringify( [ name, reading, evidence ] );
}
