import { isValue, kindOf } from './cell-kind';
import type { Trial } from './dialect-trial';
import { isCommonName } from './header-names';
import type { Cell } from './quoted-cell';

/** The rarer a character is in prose, the more its regularity means. */
const WEIGHTS: Record< string, number > = {
	'\t': 1.1,
	';': 1.05,
	',': 1,
	'|': 1,
	':': 0.6,
	' ': 0.5,
};

const MOST_TITLE_LINES = 10;

// How well the trial reads as a table of several columns, from 0 to a little over 1.
export function scoreTrial( trial: Trial ): number {
	const { records, width, dialect } = trial;
	const titles = records.findIndex( ( record ) => record.length > 1 );

	if ( titles < 0 || ( isProseMark( dialect.delimiter ) && ! isConvincing( trial ) ) ) {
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
	const names = mean( body[ 0 ] ?? [], ( cell ) => Number( isCommonName( cell.value ) ) );

	return (
		( WEIGHTS[ dialect.delimiter ] ?? 1 ) *
		evenness *
		wholeness *
		( 1 - 0.3 / width ) *
		( 1 + names / 2 ) *
		scoreTitles( trial, titles, names )
	);
}

export function isProseMark( delimiter: string ): boolean {
	return delimiter === ' ' || delimiter === ':';
}

// A lone cell above the table is a title, unless it is the header of a single column.
function scoreTitles( trial: Trial, titles: number, names: number ): number {
	const { records, width } = trial;
	const [ first ] = records[ 0 ] ?? [];

	if ( titles === 0 || ! first ) {
		return 1;
	}
	if ( names > 0 ) {
		return 0.9;
	}
	const isFragment = ( record: Cell[] ) =>
		record.length === 1 || record[ 1 ]?.value.startsWith( ' ' ) ||
		isValue( kindOf( record.map( ( cell ) => cell.value ).join( trial.dialect.delimiter ) ) );

	if ( isCommonName( first.value ) && titles === 1 ) {
		return width > 2 && ! records.every( isFragment ) && records.length > 2 ? 0.5 : 0.2;
	}
	if ( records.every( isFragment ) && trial.dialect.delimiter === ',' && ! trial.quoted && width === 2 ) {
		return 0.3;
	}
	return 0.85 * Math.min( 1, ( records.length - titles ) / titles );
}

// Whether a cell looks whole, or like the result of cutting in the wrong places.
function scoreCell( { value, quoted, flaw }: Cell, delimiter: string ): number {
	if ( flaw ) {
		return 0.2;
	}
	if ( quoted || kindOf( value ) !== 'text' ) {
		return 1;
	}
	if ( /\t\S/.test( value.trim() ) || /["'][,;|]["']|[,;|]"|"[,;|]/.test( value ) ) {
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

// Spaces and colons are everywhere in names, times and addresses, so evenness is not enough.
function isConvincing( { records, width, dialect }: Trial ): boolean {
	const start = records.findIndex( ( record ) => record.length === width );
	const body = records.slice( start );
	const [ top = [], ...rest ] = body;
	const line = ( record: Cell[] ) =>
		record.map( ( cell ) => cell.value ).join( dialect.delimiter );
	const isOneName = ( record: Cell[] ) =>
		isCommonName( line( record ) ) || ! line( record ).trim().includes( ' ' );

	if (
		mean( body, ( record ) => Number( record.length === width ) ) < 0.9 ||
		mean( body, ( record ) => Number( isValue( kindOf( line( record ) ) ) ) ) >= 0.5 ||
		isCommonName( line( top ) ) && ! top.every( ( cell ) => isCommonName( cell.value ) && rest.length > 0 && dialect.delimiter === ':' )
	) {
		return false;
	}
	if ( top.every( ( cell ) => isCommonName( cell.value ) ) && start > 0 ) {
		return true;
	}
	if ( start > 2 || records.slice( 0, start ).some( isOneName ) || rest.length === 0 ) {
		return false;
	}
	const hasValueColumn = top.some( ( _, column ) =>
		rest.every( ( record ) => isValue( kindOf( record[ column ]?.value ?? '0' ) ) )
	);

	return (
		top.every( ( cell ) => isCommonName( cell.value ) ) ||
		body.flat().some( ( cell ) => cell.quoted && ! cell.flaw ) ||
		( hasValueColumn && ( start === 0 || width > 3 ) ) ||
		( dialect.delimiter === ':' && start === 0 && ! body.some( ( record ) => line( record ).includes( ': ' ) ) ) ||
		( width > 3 && body.length > 5 )
	);
}

export function mean< Item >(
	items: Item[],
	measure: ( item: Item ) => number
): number {
	return (
		items.reduce( ( sum, item ) => sum + measure( item ), 0 ) /
		Math.max( 1, items.length )
	);
}
