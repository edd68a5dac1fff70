// Records for PHP the words of dates that the TypeScript takes from Intl. Each locale gets only what English lacks.
const { writeFileSync } = require( 'node:fs' );
const { join } = require( 'node:path' );
const { wordsFor } = require( './require-typescript.cjs' )(
	'values/date-words'
);

// The regions in which WordPress has a locale of a language beside its main one.
const REGIONAL =
	`de-at de-ch en-au en-ca en-gb en-nz en-za es-ar es-cl es-co es-cr es-do es-ec es-gt es-hn es-mx es-pe
	es-pr es-uy es-ve fa-af fr-be fr-ca nl-be pa-pk pt-ao pt-br pt-pt zh-cn zh-hk zh-sg zh-tw`.split(
		/\s+/
	);

/** @param {string[]} starts */
const withAnotherLetter = ( starts ) =>
	starts.flatMap( ( start ) =>
		[ ...'abcdefghijklmnopqrstuvwxyz' ].map( ( letter ) => start + letter )
	);

const twoLetters = withAnotherLetter( withAnotherLetter( [ '' ] ) );
// WordPress's languages that have a code of three letters.
const threeLetters =
	'arg ary ast azb bal bel bho bre brx ceb ckb dsb dzo fao fry fuc fur gax hau haw haz hsb ibo kab kin kir lij lin lmo lug mai mfe mlt mri oci ory pcm rhg roh sah scn skr sna snd srd syr szl tir tuk twd tzm vec wol xho yor zgh zul'.split(
		' '
	);
const languages = [ ...twoLetters, ...threeLetters ].filter(
	( tag ) => Intl.DateTimeFormat.supportedLocalesOf( tag ).length > 0
);
const english = wordsFor( 'en' );

/** @param {string} tag */
function record( tag ) {
	const { months, fillers, order } = wordsFor( tag );
	const ownMonths = [ ...months ].filter(
		( [ name, month ] ) =>
			tag === 'en' || english.months.get( name ) !== month
	);

	return JSON.stringify( {
		isYearFirst: order === 'ymd',
		months: Object.fromEntries(
			ownMonths.map( ( [ name, month ] ) => [ name, String( month ) ] )
		),
		fillers: [ ...fillers ].filter(
			( word ) => tag === 'en' || ! english.fillers.has( word )
		),
	} );
}

const regional = REGIONAL.filter(
	( tag ) => record( tag ) !== record( tag.slice( 0, 2 ) )
);
const lines = [ ...languages, ...regional ]
	.sort()
	.map( ( tag ) => `\t"${ tag }": ${ record( tag ) }` );

writeFileSync(
	join( __dirname, '../data/date-words.generated.json' ),
	`{\n${ lines.join( ',\n' ) }\n}\n`
);
