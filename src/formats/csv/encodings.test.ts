import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { ENCODINGS } from '.';
import { read, refusal } from './test/read';

const latin1 = ( text: string ) => Buffer.from( text, 'latin1' );

describe( 'Unicode', () => {
	const forms = [
		'utf-8',
		'utf-16le',
		'utf-16be',
		'utf-32le',
		'utf-32be',
	].flatMap( ( name ) =>
		[ 0, 1, 2 ].map( ( marks ) => [ name, marks ] as const )
	);

	it.each( forms )(
		'reads %s with %i byte order marks',
		async ( encoding, marks ) => {
			const text =
				'\uFEFF'.repeat( marks ) + '"ID",title\n7,Crème €4 😀\n';
			const { table, cells } = await read(
				iconv.encode( text, encoding )
			);

			expect( table ).toMatchObject( {
				encoding,
				encodingGuessed: false,
				columns: [ 'ID', 'title' ],
			} );
			expect( cells ).toEqual( [ [ '7', 'Crème €4 😀' ] ] );
		}
	);

	it.each( [ 'utf-16le', 'utf-16be' ] )(
		'finds unmarked %s in text with no Latin letters',
		async ( encoding ) => {
			const { cells } = await read(
				iconv.encode( '标题\n一上一下一不一三一个人\n', encoding )
			);

			expect( cells ).toEqual( [ [ '一上一下一不一三一个人' ] ] );
		}
	);

	it( 'does not take a stray NUL for UTF-16', async () => {
		expect(
			( await read( 'id,title\n1,a\0b\n2,c\n' ) ).table.encoding
		).toBe( 'utf-8' );
	} );
} );

describe( 'code pages', () => {
	it.each( [
		[ 'windows-1252', 'Crème fraîche €4' ],
		[ 'windows-1252', 'It’s “fine” – £25' ],
		[ 'windows-1252', 'à la carte' ],
		[ 'macintosh', 'Crème fraîche à emporter, très légère' ],
		[ 'cp850', 'Größe für Bücher und Möbel ändern' ],
		[ 'windows-1250', 'Świeże pieczywo i masło śmietankowe' ],
		[ 'iso-8859-2', 'Świeże mąki i śliwki są już dostępne' ],
		[ 'windows-1251', 'Свежий хлеб каждый день' ],
		[ 'koi8-r', 'Свежий хлеб каждый день' ],
		[ 'cp866', 'Свежий хлеб каждый день' ],
		[ 'windows-1253', 'Φρέσκο ψωμί κάθε μέρα' ],
		[ 'windows-1254', 'Taze ekmek ve yoğurt satışı' ],
		[ 'windows-1255', 'לחם טרי בכל יום' ],
		[ 'windows-1256', 'خبز طازج كل يوم' ],
		[ 'windows-874', 'ขนมปังสดใหม่ทุกวัน' ],
		[ 'shift_jis', '毎日焼きたてのパンを表示' ],
		[ 'gb18030', '每天都有新鲜的面包' ],
		[ 'big5', '每天都有新鮮的麵包' ],
		[ 'euc-kr', '매일 신선한 빵과 똠양꿍을 판매합니다' ],
	] )( 'guesses %s from "%s"', async ( encoding, title ) => {
		const { table, cells } = await read(
			iconv.encode( `id,title\n1,"${ title }"\n`, encoding )
		);

		expect( cells ).toEqual( [ [ '1', title ] ] );
		expect( table.encodingGuessed ).toBe( true );
		expect( title ).toContain( table.encodingExample );
	} );

	it( 'judges on the whole file when the only accent is in the last row', async () => {
		const { table, cells } = await read(
			latin1(
				`id,title\n${ '1,Plain English words\n'.repeat( 30_000 ) }2,Café`
			)
		);

		expect( table.encodingExample ).toBe( 'Café' );
		expect( cells.at( -1 ) ).toEqual( [ '2', 'Café' ] );
	} );

	it( 'reports a close call, and lets the locale settle it', async () => {
		const file = iconv.encode( 'id,title\n1,faerčina\n', 'windows-1250' );

		expect( ( await read( file ) ).warnings ).toEqual( [
			'encoding-unsure',
		] );
		expect( ( await read( file, { locale: 'sk_SK' } ) ).cells ).toEqual( [
			[ '1', 'faerčina' ],
		] );
	} );

	it( 'does not believe a UTF-8 mark before text in a code page', async () => {
		const { table, cells } = await read(
			latin1( '\xEF\xBB\xBFtitle\nCrème\n' )
		);

		expect( table.columns ).toEqual( [ 'title' ] );
		expect( cells ).toEqual( [ [ 'Crème' ] ] );
	} );

	it( 'reads the euro sign of Mac Roman', async () => {
		expect(
			( await read( latin1( 'price\n\xDB4' ), { encoding: 'MacRoman' } ) )
				.cells
		).toEqual( [ [ '€4' ] ] );
	} );
} );

describe( 'a chosen encoding', () => {
	it.each( ENCODINGS )( 'may be $name', async ( { name } ) => {
		const writer = name === 'x-mac-cyrillic' ? 'maccyrillic' : name;
		const { table, cells } = await read(
			iconv.encode( 'id,title\n1,Jam\n', writer ),
			{ encoding: name }
		);

		expect( table.encoding ).toEqual( name );
		expect( cells ).toEqual( [ [ '1', 'Jam' ] ] );
	} );

	it.each( [
		[ 'Latin-1', 'windows-1252' ],
		[ 'ISO-8859-1', 'windows-1252' ],
		[ 'CP1251', 'windows-1251' ],
		[ 'SJIS', 'shift_jis' ],
		[ 'IBM850', 'cp850' ],
	] )( 'may be spelt %s', async ( spelling, name ) => {
		expect(
			( await read( 'id\n1', { encoding: spelling } ) ).table.encoding
		).toBe( name );
	} );

	it( 'is refused when unknown', async () => {
		expect( await refusal( 'id\n1', { encoding: 'klingon' } ) ).toEqual( {
			code: 'unknown-encoding',
			params: { encoding: 'klingon' },
		} );
	} );

	it( 'fails the rows that it cannot read', async () => {
		expect(
			(
				await read( latin1( 'title\nTea\nCafé\n' ), {
					encoding: 'utf-8',
				} )
			).marks
		).toEqual( [ '2 ok', '3 bad-bytes' ] );
	} );
} );

describe( 'damaged text', () => {
	it( 'keeps UTF-8 and fails only the row with a stray byte', async () => {
		const { cells, marks, warnings } = await read(
			Buffer.concat( [
				Buffer.from( 'title\nCrème\nKöln\n' ),
				latin1( 'Café\n' ),
			] )
		);

		expect( cells[ 0 ] ).toEqual( [ 'Crème' ] );
		expect( marks ).toEqual( [ '2 ok', '3 ok', '4 bad-bytes' ] );
		expect( warnings ).toEqual( [ 'mixed-encodings' ] );
	} );

	it.each( [ 'CafÃ©', 'Itâ€™s', 'Â£5', 'ÐŸÑ€Ð¸', 'Caf\uFFFD' ] )(
		'warns about %s and leaves it as it is',
		async ( title ) => {
			const { cells, rows, warnings } = await read(
				`title\n${ title }\n`
			);

			expect( cells ).toEqual( [ [ title ] ] );
			expect( rows[ 0 ]?.problem ).toBeUndefined();
			expect( warnings ).toEqual( [ 'garbled-text' ] );
		}
	);

	it.each( [ 'SÃO PAULO', '“IRMÃ”', 'Âge', 'voilà… déjà' ] )(
		'has no quarrel with %s',
		async ( title ) => {
			expect( ( await read( `title\n${ title }\n` ) ).marks ).toEqual( [
				'2 ok',
			] );
		}
	);
} );
