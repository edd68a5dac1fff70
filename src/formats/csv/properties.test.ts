import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, it } from 'vitest';
import { DELIMITERS, type Dialect } from '.';
import { readRecord } from './read-record';
import { read } from './test/read';
import { Tokenizer } from './tokenizer';

const RUNS = { seed: 4180, numRuns: 300 };
const AWKWARD = [ ...',;\t|: "\'\\\r\n#a1', '\r\n', '""', '\\"' ];
const NAMES = [ 'title', 'ID', 'meta:note', 'content', 'email' ];
const LETTERS: Record< string, string > = {
	'utf-8': 'é€語😀\uFEFF',
	'utf-16le': 'é上不😀',
	'utf-16be': 'é上不😀',
	'utf-32le': 'é語😀',
	'utf-32be': 'é語😀',
	'windows-1252': 'é€“',
	'windows-1251': 'Жя',
	'iso-8859-2': 'łš',
	macintosh: 'éü',
	cp850: 'éü',
	'windows-874': 'กข',
	// The second bytes of these are a backslash and a pipe.
	shift_jis: '表ポ',
	big5: '功會',
	gb18030: '乗😀',
	'euc-kr': '한똠',
};

const dialects = fc.record( {
	delimiter: fc.constantFrom( ...DELIMITERS ),
	quote: fc.constantFrom( '"', "'" ),
	escape: fc.constantFrom( 'double' as const, 'backslash' as const ),
} );
const lineEnds = fc.array( fc.constantFrom( '\n', '\r\n', '\r' ), {
	minLength: 1,
	maxLength: 3,
} );
const chunkSizes = fc.integer( { min: 1, max: 40 } );

function tables(
	units: string[],
	fewestColumns = 1
): fc.Arbitrary< string[][] > {
	const cell = fc.string( {
		unit: fc.constantFrom( ...units ),
		maxLength: 6,
	} );

	return fc
		.integer( { min: fewestColumns, max: NAMES.length } )
		.chain( ( width ) =>
			fc
				.array(
					fc
						.array( cell, { minLength: width, maxLength: width } )
						.filter( ( row ) => row.join( '' ).trim() !== '' ),
					{ minLength: 1, maxLength: 6 }
				)
				.map( ( rows ) => [ NAMES.slice( 0, width ), ...rows ] )
		);
}

function write(
	table: string[][],
	{ delimiter, quote, escape }: Omit< Dialect, 'spacing' >,
	ends: string[],
	quoteAll: boolean
): string {
	const writeCell = ( cell: string ) => {
		if (
			! quoteAll &&
			! [ delimiter, quote, '\\', '\r', '\n' ].some( ( mark ) =>
				cell.includes( mark )
			)
		) {
			return cell;
		}
		const inner =
			escape === 'double'
				? cell.replaceAll( quote, quote + quote )
				: cell
						.replaceAll( '\\', '\\\\' )
						.replaceAll( quote, '\\' + quote );

		return quote + inner + quote;
	};

	return table
		.map(
			( row, index ) =>
				row.map( writeCell ).join( delimiter ) +
				ends[ index % ends.length ]
		)
		.join( '' );
}

async function expectToReadBack(
	table: string[][],
	...input: Parameters< typeof read >
) {
	const result = await read( ...input );

	expect( [ result.table.columns, ...result.cells ] ).toEqual( table );
	expect( result.rows.filter( ( row ) => row.problem ) ).toEqual( [] );
}

it( 'reads any table back from any stated dialect and encoding, in any chunks', async () => {
	const files = fc
		.constantFrom( ...Object.entries( LETTERS ) )
		.chain( ( [ encoding, letters ] ) =>
			fc.tuple(
				fc.constant( encoding ),
				tables( [ ...AWKWARD, ...letters ] )
			)
		);

	await fc.assert(
		fc.asyncProperty(
			files,
			dialects,
			lineEnds,
			fc.boolean(),
			chunkSizes,
			( [ encoding, table ], dialect, ends, quoteAll, size ) =>
				expectToReadBack(
					table,
					iconv.encode(
						write( table, dialect, ends, quoteAll ),
						encoding
					),
					{ ...dialect, encoding, headerRow: 1 },
					size
				)
		),
		RUNS
	);
} );

it( 'finds the delimiter, the header and the form of Unicode unaided', async () => {
	const forms = fc.constantFrom(
		...Object.keys( LETTERS ).filter( ( name ) => name.startsWith( 'utf' ) )
	);
	const delimiters = fc.constantFrom( ',', ';', '\t', '|' );

	await fc.assert(
		fc.asyncProperty(
			tables( [ ...AWKWARD, ...'é語😀' ], 2 ),
			delimiters,
			forms,
			lineEnds,
			fc.boolean(),
			( table, delimiter, encoding, ends, addBOM ) => {
				const text = write(
					table,
					{ delimiter, quote: '"', escape: 'double' },
					ends,
					false
				);

				return expectToReadBack(
					table,
					iconv.encode( text, encoding, { addBOM } )
				);
			}
		),
		RUNS
	);
} );

it( 'reads its own exports exactly, unaided', async () => {
	const units = [
		...AWKWARD,
		...'é😀\uFFFD\0\x1A',
		'<p class="x">',
		'{"q":"\\"',
		'kit@example.test',
		'sep=;',
	];

	await fc.assert(
		fc.asyncProperty( tables( units ), chunkSizes, ( table, size ) =>
			expectToReadBack(
				table,
				'\uFEFF' +
					write(
						table,
						{ delimiter: ',', quote: '"', escape: 'double' },
						[ '\r\n' ],
						true
					),
				{},
				size
			)
		),
		RUNS
	);
} );

it( 'cuts even malformed text into the same rows, whatever the chunks and whichever tokeniser', () => {
	const pieces = fc.array(
		fc.string( {
			unit: fc.constantFrom( ...'a,,"" \\\r\n\n' ),
			maxLength: 12,
		} ),
		{ maxLength: 8 }
	);

	fc.assert(
		fc.property(
			pieces,
			fc.constantFrom( 'double' as const, 'backslash' as const ),
			( chunks, escape ) => {
				const dialect: Dialect = {
					delimiter: ',',
					quote: '"',
					escape,
					spacing: 'none',
				};
				const text = chunks.join( '' );
				const tokenizer = new Tokenizer( dialect );
				const rows = [
					...chunks.flatMap( ( chunk ) => [
						...tokenizer.write( chunk ),
					] ),
					...tokenizer.end(),
				].flat();
				const expected: string[][] = [];

				for ( let at = 0; at < text.length; ) {
					const record = readRecord( text, at, dialect, true );

					if ( ! ( 'cells' in record ) ) {
						throw new Error(
							'A record was left unfinished at the end.'
						);
					}
					expected.push( record.cells.map( ( cell ) => cell.value ) );
					at = record.end;
				}
				expect( rows.map( ( row ) => row.cells ) ).toEqual( expected );
			}
		),
		{ ...RUNS, numRuns: RUNS.numRuns * 10 }
	);
} );
