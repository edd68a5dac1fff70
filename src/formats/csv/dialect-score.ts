import { isValue, kindOf } from './cell-kind';
import { joinCells, mean, type Trial } from './dialect-trial';
import { isCommonName } from './header-names';
import { isProseMark, splitsIntoColumns } from './prose-marks';
import type { Cell } from './quoted-cell';

/** The rarer a character is in prose, the more its regularity means. */
const WEIGHTS: Record< string, number > = {
	'\t': 1.1,
	';': 1.05,
	',': 1,
	// Lists inside cells are often joined with it.
	'|': 0.85,
	':': 0.6,
	' ': 0.5,
};

const MOST_TITLE_LINES = 10;

// How well the trial reads as a table of several columns, from 0 to a little over 1.
export function scoreTrial( trial: Trial ): number {
	const { records, width, dialect } = trial;
	const titles = records.findIndex( ( record ) => record.length > 1 );

	if (
		titles < 0 ||
		( isProseMark( dialect.delimiter ) && ! splitsIntoColumns( trial ) )
	) {
		return 0;
	}
	const body = records.slice( titles <= MOST_TITLE_LINES ? titles : 0 );
	const evenness = mean( body, ( { length } ) => {
		if ( length === 1 ) {
			return 0;
		}
		return length === width ? 1 : 0.55;
	} );
	const wholeness = mean( body.flat(), ( cell ) =>
		scoreCell( cell, dialect.delimiter )
	);
	const names = mean( body[ 0 ] ?? [], ( cell ) =>
		Number( isCommonName( cell.value ) )
	);

	return (
		( WEIGHTS[ dialect.delimiter ] ?? 1 ) *
		evenness *
		wholeness *
		( 1 - 0.3 / width ) *
		( 1 + names / 2 ) *
		scoreTitles( trial, titles, names )
	);
}

// A lone cell above the table is a title, unless it is the header of a single column.
function scoreTitles( trial: Trial, count: number, names: number ): number {
	const { records, width, dialect, quoted } = trial;

	if ( count === 0 ) {
		return 1;
	}
	const titles = records.slice( 0, count ).flat();
	const below = joinCells( records[ count ] ?? [], dialect );
	// A title may be the header in another delimiter only if the next line has that delimiter too.
	const wholeness = mean( titles, ( cell ) =>
		scoreCell(
			{
				...cell,
				value: cell.value.replace( /[,;|\t]/g, ( mark ) =>
					below.includes( mark ) ? mark : '-'
				),
			},
			dialect.delimiter
		)
	);

	if ( names > 0 ) {
		return wholeness;
	}
	// "Doe, Jane" and "3,50" are single cells that nobody quoted.
	const isOneCell = ( record: Cell[] ) =>
		record.length === 1 ||
		record[ 1 ]?.value.startsWith( ' ' ) ||
		isValue( kindOf( joinCells( record, dialect ) ) );
	const areSingleCells = records.every( isOneCell );

	if (
		count === 1 &&
		titles.some( ( cell ) => isCommonName( cell.value ) )
	) {
		return width > 2 && records.length > 2 && ! areSingleCells ? 0.5 : 0.2;
	}
	if (
		areSingleCells &&
		dialect.delimiter === ',' &&
		! quoted &&
		width === 2
	) {
		return 0.3;
	}
	// One word over lines such as "red|green" is the header of a column of lists.
	if (
		dialect.delimiter === '|' &&
		count === 1 &&
		! titles[ 0 ]?.value.includes( ' ' ) &&
		! records.flat().some( ( cell ) => isValue( kindOf( cell.value ) ) )
	) {
		return 0.2;
	}
	return wholeness * Math.min( 1, ( records.length - count ) / count );
}

// Whether a cell looks whole, or like the result of cutting in the wrong places.
function scoreCell( { value, quoted, flaw }: Cell, delimiter: string ): number {
	if ( flaw ) {
		return 0.2;
	}
	if ( quoted || kindOf( value ) !== 'text' ) {
		return 1;
	}
	if (
		/\t\S/.test( value.trim() ) ||
		/["'][,;|]["']|[,;|]"|"[,;|]/.test( value )
	) {
		return 0.3;
	}
	if ( /;\S/.test( value ) || ( delimiter === '|' && /,\S/.test( value ) ) ) {
		return 0.5;
	}
	if ( /[,|]\S/.test( value ) ) {
		return 0.65;
	}
	return value.startsWith( ' ' ) || value.includes( ';' ) ? 0.75 : 0.9;
}
