import { ReadError } from './problems';

/** The script or region that an encoding is for. */
export type EncodingGroup =
	'unicode' | ( typeof CODE_PAGE_TABLE )[ number ][ 1 ];

export interface Encoding {
	name: string;
	group: EncodingGroup;
	/** What it is called in any language. */
	title: string;
}

export interface CodePage extends Encoding {
	/** How common files in it are, from 0 to 1. */
	weight: number;
	/** The languages whose speakers' computers write it. */
	languages: string[];
}

const WESTERN = 'en fr de es pt it nl da sv nb nn fi is ca gl eu af id ms';
const CENTRAL = 'pl cs sk hu ro hr sl bs sq';
const CYRILLIC = 'ru uk bg be bel sr mk';
const BALTIC = 'lt lv et';

const CODE_PAGE_TABLE = [
	[ 'windows-1252', 'western', 'Windows-1252', 1, WESTERN ],
	[ 'iso-8859-15', 'western', 'ISO-8859-15', 0.4, WESTERN ],
	[ 'macintosh', 'western', 'Mac Roman', 0.6, WESTERN ],
	[ 'cp850', 'western', 'DOS 850', 0.4, WESTERN ],
	[ 'cp437', 'united-states', 'DOS 437', 0.35, WESTERN ],
	[ 'cp860', 'portuguese', 'DOS 860', 0.15, 'pt' ],
	[ 'cp865', 'nordic', 'DOS 865', 0.15, 'da nb nn' ],
	[ 'windows-1250', 'central', 'Windows-1250', 0.7, CENTRAL ],
	[ 'iso-8859-2', 'central', 'ISO-8859-2', 0.5, CENTRAL ],
	[ 'cp852', 'central', 'DOS 852', 0.3, CENTRAL ],
	[ 'iso-8859-16', 'romanian', 'ISO-8859-16', 0.15, 'ro' ],
	[ 'iso-8859-3', 'south', 'ISO-8859-3', 0.15, 'mt eo' ],
	[ 'iso-8859-10', 'nordic', 'ISO-8859-10', 0.1, '' ],
	[ 'iso-8859-14', 'celtic', 'ISO-8859-14', 0.1, 'cy' ],
	[ 'windows-1257', 'baltic', 'Windows-1257', 0.5, BALTIC ],
	[ 'iso-8859-13', 'baltic', 'ISO-8859-13', 0.3, BALTIC ],
	[ 'iso-8859-4', 'baltic', 'ISO-8859-4', 0.2, BALTIC ],
	[ 'cp775', 'baltic', 'DOS 775', 0.2, BALTIC ],
	[ 'windows-1254', 'turkish', 'Windows-1254', 0.7, 'tr az' ],
	[ 'cp857', 'turkish', 'DOS 857', 0.25, 'tr' ],
	[ 'windows-1251', 'cyrillic', 'Windows-1251', 0.8, CYRILLIC ],
	[ 'koi8-r', 'cyrillic', 'KOI8-R', 0.4, 'ru' ],
	[ 'koi8-u', 'cyrillic', 'KOI8-U', 0.35, 'uk' ],
	[ 'iso-8859-5', 'cyrillic', 'ISO-8859-5', 0.3, CYRILLIC ],
	[ 'x-mac-cyrillic', 'cyrillic', 'Mac', 0.35, CYRILLIC ],
	[ 'cp866', 'cyrillic', 'DOS 866', 0.45, CYRILLIC ],
	[ 'cp855', 'cyrillic', 'DOS 855', 0.15, CYRILLIC ],
	[ 'windows-1253', 'greek', 'Windows-1253', 0.7, 'el' ],
	[ 'iso-8859-7', 'greek', 'ISO-8859-7', 0.55, 'el' ],
	[ 'cp737', 'greek', 'DOS 737', 0.25, 'el' ],
	[ 'windows-1255', 'hebrew', 'Windows-1255', 0.7, 'he' ],
	[ 'iso-8859-8', 'hebrew', 'ISO-8859-8', 0.3, 'he' ],
	[ 'cp862', 'hebrew', 'DOS 862', 0.2, 'he' ],
	[ 'windows-1256', 'arabic', 'Windows-1256', 0.7, 'ar fa ur' ],
	[ 'iso-8859-6', 'arabic', 'ISO-8859-6', 0.3, 'ar' ],
	[ 'cp720', 'arabic', 'DOS 720', 0.2, 'ar' ],
	[ 'windows-1258', 'vietnamese', 'Windows-1258', 0.4, 'vi' ],
	[ 'windows-874', 'thai', 'Windows-874', 0.7, 'th' ],
	[ 'shift_jis', 'japanese', 'Shift_JIS', 0.8, 'ja' ],
	[ 'euc-jp', 'japanese', 'EUC-JP', 0.45, 'ja' ],
	[ 'gb18030', 'simplified-chinese', 'GB18030', 0.8, 'zh zh-cn zh-sg' ],
	[ 'big5', 'traditional-chinese', 'Big5', 0.7, 'zh-tw zh-hk zh-hant' ],
	[ 'euc-kr', 'korean', 'EUC-KR', 0.8, 'ko' ],
] as const;

export const CODE_PAGES: CodePage[] = CODE_PAGE_TABLE.map(
	( [ name, group, title, weight, languages ] ) => ( {
		name,
		group,
		title,
		weight,
		languages: languages.split( ' ' ),
	} )
);

export const ENCODINGS: readonly Encoding[] = [
	{ name: 'utf-8', group: 'unicode', title: 'UTF-8' },
	{ name: 'utf-16le', group: 'unicode', title: 'UTF-16LE' },
	{ name: 'utf-16be', group: 'unicode', title: 'UTF-16BE' },
	{ name: 'utf-32le', group: 'unicode', title: 'UTF-32LE' },
	{ name: 'utf-32be', group: 'unicode', title: 'UTF-32BE' },
	...CODE_PAGES,
];

// Spellings from iconv, Python, MySQL and jschardet that TextDecoder does not know.
const ALIASES: Record< string, string > = {
	ansi: 'windows-1252',
	latin1: 'windows-1252',
	latin9: 'iso-8859-15',
	macroman: 'macintosh',
	maccyrillic: 'x-mac-cyrillic',
	utf8sig: 'utf-8',
	utf8bom: 'utf-8',
	utf8mb4: 'utf-8',
	utf16: 'utf-16le',
	utf32: 'utf-32le',
	gbk: 'gb18030',
	cp936: 'gb18030',
	cp932: 'shift_jis',
	shiftjis2004: 'shift_jis',
	eucjis2004: 'euc-jp',
	cp949: 'euc-kr',
	cp950: 'big5',
};

function squeeze( name: string ): string {
	return name
		.toLowerCase()
		.replace( /[^a-z0-9]/g, '' )
		.replace( /^(?:windows|win|ibm|dos)(?=\d+$)/, 'cp' );
}

const BY_SPELLING = new Map( [
	...Object.entries( ALIASES ),
	...ENCODINGS.map( ( { name } ) => [ squeeze( name ), name ] as const ),
] );

export function findEncoding( spelling: string ): string | undefined {
	try {
		return (
			BY_SPELLING.get( squeeze( spelling ) ) ??
			BY_SPELLING.get( squeeze( new TextDecoder( spelling ).encoding ) )
		);
	} catch {
		return undefined;
	}
}

export function requireEncoding( spelling: string ): string {
	const name = findEncoding( spelling );

	if ( ! name ) {
		throw new ReadError( 'unknown-encoding', { encoding: spelling } );
	}
	return name;
}
