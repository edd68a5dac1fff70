import { DELIMITERS, findSeparatorLine } from './dialect';
import type { Dialect } from './dialect';
import { isProseMark, mean, scoreTrial } from './dialect-score';
import { tryDialect } from './dialect-trial';
import type { Trial } from './dialect-trial';
import type { ReadProblem } from './problems';
import type { ReadOptions } from './table';

/** Below this, no delimiter explains the file better than a single column does. */
const LEAST_SCORE = 0.25;
const CLOSE_CALL = 0.85;

export interface DialectChoice {
	dialect: Dialect;
	warnings: ReadProblem[];
}

type Attempt = ( dialect: Dialect ) => Trial;

export function sniffDialect(
	opening: string,
	isWhole: boolean,
	options: ReadOptions
): DialectChoice {
	const separatorLine = findSeparatorLine( opening );
	const text = opening.slice( separatorLine?.length );
	const stated = options.delimiter ?? separatorLine?.delimiter;
	const attempt: Attempt = ( dialect ) => tryDialect( text, isWhole, dialect );
	const trials = ( stated ? [ stated ] : DELIMITERS ).map( ( delimiter ) =>
		findQuoting( delimiter, text, attempt, options )
	);
	const [ best, second ] = trials
		.map( ( trial ) => ( { ...trial, score: scoreTrial( trial ) } ) )
		.sort( ( a, b ) => b.score - a.score );
	const settled = stated ? best : trials.find( isQuotedThroughout );

	if ( settled ) {
		return { dialect: settled.dialect, warnings: [] };
	}
	if ( ! best || best.score < LEAST_SCORE ) {
		return chooseForOneColumn( trials );
	}
	const warnings: ReadProblem[] = [];
	const { delimiter } = best.dialect;

	if ( second && second.score > best.score * CLOSE_CALL ) {
		warnings.push( {
			code: 'delimiter-unsure',
			params: { delimiter, other: second.dialect.delimiter },
		} );
	} else if ( isProseMark( delimiter ) ) {
		warnings.push( { code: 'delimiter-unsure', params: { delimiter, other: ',' } } );
	}
	return { dialect: best.dialect, warnings };
}

// RFC 4180 stands unless another way of quoting reads the file plainly better.
function findQuoting(
	delimiter: string,
	text: string,
	attempt: Attempt,
	options: ReadOptions
): Trial {
	const withQuote = ( quote: string ) => {
		const escape = options.escape ?? 'double';
		let trial = attempt( { delimiter, quote, escape, aligned: false } );

		if ( delimiter === ' ' && text.includes( '  ' ) ) {
			trial = fewerFaults( trial, attempt( { ...trial.dialect, aligned: true } ) );
			// Equal padding on every line also reads evenly, as columns that are always blank.
			if ( trial.records[ 0 ]?.some( ( cell ) => ! cell.value && ! cell.quoted ) ) {
				trial = fewerFaults( attempt( { ...trial.dialect, aligned: true } ), trial );
			}
		}
		if ( ! options.escape && [ quote, delimiter ].some( ( next ) => text.includes( '\\' + next ) ) ) {
			trial = fewerFaults( trial, attempt( { ...trial.dialect, escape: 'backslash' } ) );
		}
		return trial;
	};
	const usual = withQuote( options.quote ?? '"' );

	if ( options.quote !== undefined || delimiter === "'" || ! text.includes( "'" ) ) {
		return usual;
	}
	const single = withQuote( "'" );
	const gain = countFaults( usual ) - countFaults( single );
	const isHabit = single.quoted >= Math.max( 2, single.records.length / 2 );

	return single.quoted > usual.quoted &&
		single.flaws * 10 <= single.quoted &&
		( gain > 0 || ( gain === 0 && isHabit ) )
		? single
		: usual;
}

function fewerFaults( usual: Trial, other: Trial ): Trial {
	return countFaults( other ) < countFaults( usual ) ? other : usual;
}

function countFaults( { records, width, flaws }: Trial ): number {
	const uneven = records.filter( ( record ) => record.length !== width );

	return flaws + Math.min( uneven.length, records.filter( ( record ) => record.length > 1 ).length );
}

// Exports that quote every cell, as ours do, leave nothing to guess.
function isQuotedThroughout( { records, quoted }: Trial ): boolean {
	return quoted > 0 && quoted === records.flat().length &&
		records.every( ( record ) => record.length === records[ 0 ]?.length );
}

// A delimiter that cuts no line, so that commas in a lone column stay in their cells.
function chooseForOneColumn( trials: Trial[] ): DialectChoice {
	const cuts = ( trial: Trial ) =>
		mean( trial.records, ( record ) => Number( record.length > 1 ) );
	const usual = trials.filter( ( trial ) => ! isProseMark( trial.dialect.delimiter ) );
	const { dialect } = usual.reduce( ( a, b ) => ( cuts( b ) < cuts( a ) ? b : a ) );
	const rival = trials.find( ( trial ) =>
		isProseMark( trial.dialect.delimiter )
			? trial.records.length > 2 && trial.records.every( ( record ) => record.length === trial.width && trial.width > 1 )
			: cuts( trial ) >= 0.4
	);

	return {
		dialect,
		warnings: rival
			? [ { code: 'one-column', params: { other: rival.dialect.delimiter } } ]
			: [],
	};
}
