import { decodeAll } from './decoder';
import { CODE_PAGES, findEncoding, type CodePage } from './encodings';
import { measureOddness } from './oddness';
import { excerpt } from './problems';

const JUDGED_BYTES = 6000;
// Lets the commonest code page win where the detector has too little to go on.
const BASE_CONFIDENCE = 0.04;
const ODDNESS_COST = 4;
const LOCALE_BONUS = 1.6;
const CLOSE_CALL = 0.6;

export interface CodePageGuess {
	encoding: string;
	example: string;
	/** A code page that fits nearly as well, and how it reads the example. */
	rival: { encoding: string; example: string } | null;
}

interface Reading {
	encoding: string;
	lines: string[];
	score: number;
}

export async function guessCodePage(
	evidence: Uint8Array,
	locale = ''
): Promise< CodePageGuess > {
	const confidences = await askDetector( evidence );
	const judged = evidence.subarray(
		0,
		evidence.indexOf( 0x0a, JUDGED_BYTES ) + 1 || evidence.length
	);
	const isLocal = matchLocale( locale );
	const readings: Reading[] = [];

	for ( const page of CODE_PAGES ) {
		const text = await decodeAll( evidence, page.name );
		const oddness = measureOddness( await decodeAll( judged, page.name ) );

		readings.push( {
			encoding: page.name,
			lines: text.split( '\n' ),
			score:
				( ( confidences.get( page.name ) ?? 0 ) + BASE_CONFIDENCE ) *
				page.weight *
				( isLocal( page ) ? LOCALE_BONUS : 1 ) *
				Math.exp( -ODDNESS_COST * oddness ),
		} );
	}
	return pickReading( readings );
}

// Its confidences rank the code pages of one file, and mean nothing as a threshold.
async function askDetector(
	evidence: Uint8Array
): Promise< Map< string, number > > {
	const { detectAll } = await import( 'jschardet' );
	const results = detectAll( evidence, { minimumThreshold: 0 } );
	const confidences = new Map< string, number >();

	for ( const { encoding, confidence } of results ) {
		const name = findEncoding( encoding ?? '' );

		if ( name && ! confidences.has( name ) ) {
			confidences.set( name, confidence );
		}
	}
	return confidences;
}

function matchLocale( locale: string ): ( page: CodePage ) => boolean {
	const [ language = '', region = '' ] = locale
		.toLowerCase()
		.split( /[-_.]/ );
	const regional = `${ language }-${ region }`;
	const tag = CODE_PAGES.some( ( page ) =>
		page.languages.includes( regional )
	)
		? regional
		: language;

	return ( page ) => tag !== '' && page.languages.includes( tag );
}

function pickReading( readings: Reading[] ): CodePageGuess {
	const best = readings.reduce( ( a, b ) => ( b.score > a.score ? b : a ) );
	const findDifference = ( other: Reading ) =>
		best.lines.findIndex(
			( line, index ) => line !== other.lines[ index ]
		);
	const rival = readings
		.filter( ( other ) => findDifference( other ) >= 0 )
		.sort( ( a, b ) => b.score - a.score )[ 0 ];
	const line = rival ? findDifference( rival ) : 0;
	const ours = best.lines[ line ] ?? '';
	const theirs = rival?.lines[ line ] ?? '';
	const at = ours
		.split( '' )
		.findIndex( ( unit, i ) => unit !== theirs[ i ] );

	return {
		encoding: best.encoding,
		example: excerpt( ours, at ),
		rival:
			rival && rival.score > best.score * CLOSE_CALL
				? { encoding: rival.encoding, example: excerpt( theirs, at ) }
				: null,
	};
}
