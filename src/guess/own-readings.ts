import type { Mapping } from '../recipe/mapping';
import type { Survey } from '../recipe/survey-result';

const READINGS = [ 'dateOrder', 'decimal', 'separator' ] as const;

type Reading = ( typeof READINGS )[ number ];

/** A column that is read one way, while its cells point to another. */
export interface Contradiction {
	field: string | null;
	reading: Reading;
	/** What the cells point to. */
	evidence: string;
}

/** What is known of the file for which some choices were made. */
export interface EarlierFile {
	delimiter: string;
	/** Where the user chose against that file's cells. */
	overruled: Contradiction[];
}

export function findContradictions(
	{ columns }: Mapping,
	survey: Survey
): Contradiction[] {
	return columns.flatMap( ( column, index ) => {
		const found = {
			dateOrder: survey.dates[ index ]?.order,
			decimal: survey.numbers[ index ]?.decimal,
			separator: survey.lists[ index ]?.separator,
		};

		return READINGS.flatMap( ( reading ) => {
			const chosen = column[ reading ];
			const evidence = found[ reading ];

			return chosen && evidence && chosen !== evidence
				? { field: column.field, reading, evidence }
				: [];
		} );
	} );
}

/**
 * Opens those readings of an earlier file again that this file speaks against, so that its own cells settle them or
 * the user is asked. A reading stays if the user has overruled the same evidence before.
 */
export function withOwnReadings(
	mapping: Mapping,
	survey: Survey,
	delimiter: string,
	earlier: EarlierFile
): Mapping {
	const overruled = earlier.overruled.map( nameOf );
	const fresh = findContradictions( mapping, survey ).filter(
		( found ) => ! overruled.includes( nameOf( found ) )
	);
	// Dates and numbers follow the settings of the program that wrote the file, so one sign puts all of them in doubt.
	const hasOtherLocale =
		delimiter !== earlier.delimiter ||
		fresh.some( ( { reading } ) => reading !== 'separator' );
	const columns = mapping.columns.map( ( column ) => {
		const hasOtherSeparator = fresh.some(
			( { field, reading } ) =>
				field === column.field && reading === 'separator'
		);

		return {
			...column,
			...( hasOtherLocale && {
				dateOrder: undefined,
				decimal: undefined,
			} ),
			...( hasOtherSeparator && { separator: undefined } ),
		};
	} );

	return { ...mapping, columns };
}

function nameOf( { field, reading, evidence }: Contradiction ): string {
	return JSON.stringify( [ field, reading, evidence ] );
}
