import { DELIMITERS, type Dialect } from './dialect';
import { scoreTrial } from './dialect-score';
import { mean, type Trial } from './dialect-trial';
import { findQuoting } from './find-quoting';
import type { ReadProblem } from './problems';
import { isProseMark } from './prose-marks';
import type { Titles } from './punctuated-titles';
import type { ReadOptions } from './table';

/** Below this, no delimiter explains the file better than a single column does. */
const LEAST_SCORE = 0.25;
const CLOSE_CALL = 0.85;

export interface DialectChoice {
	dialect: Dialect;
	warnings: ReadProblem[];
}

export function sniffDialect(
	text: string,
	isWhole: boolean,
	options: ReadOptions,
	titles: Titles
): DialectChoice {
	const { delimiter: stated, layout } = options;
	const tryDelimiter = ( delimiter: string ) =>
		findQuoting( delimiter, text.slice( titles.length ), isWhole, options );
	const { dialect, warnings }: DialectChoice = stated
		? { dialect: tryDelimiter( stated ).dialect, warnings: [] }
		: chooseDelimiter( DELIMITERS.map( tryDelimiter ) );

	if ( layout?.delimiter === dialect.delimiter ) {
		dialect.spacing = layout.spacing;
	}
	// Both drop characters that could have been text.
	if ( dialect.quote === "'" && options.quote === undefined ) {
		warnings.push( { code: 'single-quotes' } );
	}
	if ( dialect.escape === 'backslash' && ! options.escape ) {
		warnings.push( { code: 'backslash-escapes' } );
	}
	return { dialect, warnings };
}

function chooseDelimiter( trials: Trial[] ): DialectChoice {
	const settled = trials.find( isQuotedThroughout );

	if ( settled ) {
		return { dialect: settled.dialect, warnings: [] };
	}
	const ranked = trials
		.map( ( trial ) => ( { ...trial, score: scoreTrial( trial ) } ) )
		.sort( ( a, b ) => b.score - a.score );
	const best = ranked[ 0 ];

	if ( ! best || best.score < LEAST_SCORE ) {
		return chooseForOneColumn( trials );
	}
	const warnings: ReadProblem[] = [];
	const { delimiter } = best.dialect;
	const second = ranked[ 1 ];

	if ( second && second.score > best.score * CLOSE_CALL ) {
		warnings.push( {
			code: 'delimiter-unsure',
			params: { delimiter, other: second.dialect.delimiter },
		} );
	} else if ( isProseMark( delimiter ) ) {
		warnings.push( {
			code: 'delimiter-unsure',
			params: { delimiter, other: ',' },
		} );
	}
	if ( isSpacedThroughout( best ) ) {
		warnings.push( { code: 'spaced-delimiter', params: { delimiter } } );
		return { dialect: { ...best.dialect, spacing: 'after' }, warnings };
	}
	return { dialect: best.dialect, warnings };
}

// As people type it: "name, city". A space that even one unquoted cell lacks is part of the others.
function isSpacedThroughout( { records, width }: Trial ): boolean {
	const [ top = [], ...rest ] = records
		.filter( ( record ) => record.length === width )
		.map( ( record ) =>
			record.slice( 1 ).filter( ( cell ) => cell.value )
		);

	return (
		top.length > 0 &&
		rest.length > 0 &&
		top.every( ( cell ) => cell.padded ) &&
		rest.flat().every( ( cell ) => cell.padded || cell.quoted )
	);
}

// Exports that quote every cell, as ours do, leave nothing to guess.
function isQuotedThroughout( { records, quoted }: Trial ): boolean {
	return (
		quoted > 0 &&
		quoted === records.flat().length &&
		records.every( ( record ) => record.length === records[ 0 ]?.length )
	);
}

// A delimiter that cuts no line, so that commas in a lone column stay in their cells.
function chooseForOneColumn( trials: Trial[] ): DialectChoice {
	const cuts = ( trial: Trial ) =>
		mean( trial.records, ( record ) => Number( record.length > 1 ) );
	const usual = trials.filter(
		( trial ) => ! isProseMark( trial.dialect.delimiter )
	);
	const { dialect } = usual.reduce( ( a, b ) =>
		cuts( b ) < cuts( a ) ? b : a
	);
	const rival = trials.find( ( trial ) =>
		isProseMark( trial.dialect.delimiter )
			? trial.records.length > 2 &&
				trial.records.every(
					( record ) =>
						record.length === trial.width && trial.width > 1
				)
			: cuts( trial ) >= 0.4
	);

	return {
		dialect,
		warnings: rival
			? [
					{
						code: 'one-column',
						params: { other: rival.dialect.delimiter },
					},
				]
			: [],
	};
}
