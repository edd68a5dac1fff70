import { isValue, kindOf } from './cell-kind';
import { joinCells, mean, type Trial } from './dialect-trial';
import { isCommonName } from './header-names';

const MOST_TITLE_LINES = 2;
const TIME_OR_ADDRESS = /(?:^|\s)\d{1,2}:\d\d(?::\d\d)?(?:\s|$)|:\/\/|: /;

export function isProseMark( delimiter: string ): boolean {
	return delimiter === ' ' || delimiter === ':';
}

// Spaces and colons are everywhere in names, times and addresses, so evenness is not enough.
export function splitsIntoColumns( {
	records,
	width,
	dialect,
}: Trial ): boolean {
	const start = records.findIndex( ( record ) => record.length === width );
	const body = records.slice( start );
	const [ top = [], ...rest ] = body;
	const lines = body.map( ( record ) => joinCells( record, dialect ) );
	const isColon = dialect.delimiter === ':';

	if (
		rest.length === 0 ||
		start > MOST_TITLE_LINES ||
		// Columns that line up are a sign in themselves, even if some cells hold a space.
		mean( body, ( record ) => record.length === width ) <
			( dialect.spacing === 'aligned' ? 0.7 : 0.9 ) ||
		mean( lines, ( line ) => isValue( kindOf( line ) ) ) >= 0.5 ||
		// "Post title" is one name, though it splits into two.
		( ! isColon && isCommonName( joinCells( top, dialect ) ) )
	) {
		return false;
	}
	if ( top.every( ( cell ) => isCommonName( cell.value ) ) ) {
		return true;
	}
	const isUnderOneName = records
		.slice( 0, start )
		.map( ( record ) => joinCells( record, dialect ).trim() )
		.some( ( line ) => isCommonName( line ) || ! line.includes( ' ' ) );

	if (
		isUnderOneName ||
		( isColon &&
			mean( lines, ( line ) => TIME_OR_ADDRESS.test( line ) ) >= 0.5 )
	) {
		return false;
	}
	const hasValueColumn = top.some(
		( _, column ) =>
			mean( rest, ( record ) =>
				isValue( kindOf( record[ column ]?.value ?? '' ) )
			) >= 0.9
	);

	return (
		body.flat().some( ( cell ) => cell.quoted && ! cell.flaw ) ||
		( hasValueColumn && ( start === 0 || width > 3 ) ) ||
		( isColon && start === 0 ) ||
		( width > 3 && body.length > 5 )
	);
}
