import { ReadError } from './problems';

export interface Encoding {
	name: string;
	label: string;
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

const CODE_PAGE_TABLE: [ string, string, number, string ][] = [
	[ 'windows-1252', 'Western European (Windows-1252)', 1, WESTERN ],
	[ 'iso-8859-15', 'Western European (ISO-8859-15)', 0.4, WESTERN ],
	[ 'macintosh', 'Western European (Mac Roman)', 0.6, WESTERN ],
	[ 'cp850', 'Western European (DOS 850)', 0.4, WESTERN ],
	[ 'cp437', 'United States (DOS 437)', 0.35, WESTERN ],
	[ 'cp860', 'Portuguese (DOS 860)', 0.15, 'pt' ],
	[ 'cp865', 'Nordic (DOS 865)', 0.15, 'da nb nn' ],
	[ 'windows-1250', 'Central European (Windows-1250)', 0.7, CENTRAL ],
	[ 'iso-8859-2', 'Central European (ISO-8859-2)', 0.5, CENTRAL ],
	[ 'cp852', 'Central European (DOS 852)', 0.3, CENTRAL ],
	[ 'iso-8859-16', 'Romanian (ISO-8859-16)', 0.15, 'ro' ],
	[ 'iso-8859-3', 'South European (ISO-8859-3)', 0.15, 'mt eo' ],
	[ 'iso-8859-10', 'Nordic (ISO-8859-10)', 0.1, '' ],
	[ 'iso-8859-14', 'Celtic (ISO-8859-14)', 0.1, 'cy' ],
	[ 'windows-1257', 'Baltic (Windows-1257)', 0.5, BALTIC ],
	[ 'iso-8859-13', 'Baltic (ISO-8859-13)', 0.3, BALTIC ],
	[ 'iso-8859-4', 'Baltic (ISO-8859-4)', 0.2, BALTIC ],
	[ 'cp775', 'Baltic (DOS 775)', 0.2, BALTIC ],
	[ 'windows-1254', 'Turkish (Windows-1254)', 0.7, 'tr az' ],
	[ 'cp857', 'Turkish (DOS 857)', 0.25, 'tr' ],
	[ 'windows-1251', 'Cyrillic (Windows-1251)', 0.8, CYRILLIC ],
	[ 'koi8-r', 'Cyrillic (KOI8-R)', 0.4, 'ru' ],
	[ 'koi8-u', 'Cyrillic (KOI8-U)', 0.35, 'uk' ],
	[ 'iso-8859-5', 'Cyrillic (ISO-8859-5)', 0.3, CYRILLIC ],
	[ 'x-mac-cyrillic', 'Cyrillic (Mac)', 0.35, CYRILLIC ],
	[ 'cp866', 'Cyrillic (DOS 866)', 0.45, CYRILLIC ],
	[ 'cp855', 'Cyrillic (DOS 855)', 0.15, CYRILLIC ],
	[ 'windows-1253', 'Greek (Windows-1253)', 0.7, 'el' ],
	[ 'iso-8859-7', 'Greek (ISO-8859-7)', 0.55, 'el' ],
	[ 'cp737', 'Greek (DOS 737)', 0.25, 'el' ],
	[ 'windows-1255', 'Hebrew (Windows-1255)', 0.7, 'he' ],
	[ 'iso-8859-8', 'Hebrew (ISO-8859-8)', 0.3, 'he' ],
	[ 'cp862', 'Hebrew (DOS 862)', 0.2, 'he' ],
	[ 'windows-1256', 'Arabic (Windows-1256)', 0.7, 'ar fa ur' ],
	[ 'iso-8859-6', 'Arabic (ISO-8859-6)', 0.3, 'ar' ],
	[ 'cp720', 'Arabic (DOS 720)', 0.2, 'ar' ],
	[ 'windows-1258', 'Vietnamese (Windows-1258)', 0.4, 'vi' ],
	[ 'windows-874', 'Thai (Windows-874)', 0.7, 'th' ],
	[ 'shift_jis', 'Japanese (Shift_JIS)', 0.8, 'ja' ],
	[ 'euc-jp', 'Japanese (EUC-JP)', 0.45, 'ja' ],
	[ 'gb18030', 'Simplified Chinese (GB18030)', 0.8, 'zh zh-cn zh-sg' ],
	[ 'big5', 'Traditional Chinese (Big5)', 0.7, 'zh-tw zh-hk zh-hant' ],
	[ 'euc-kr', 'Korean (EUC-KR)', 0.8, 'ko' ],
];

export const CODE_PAGES: CodePage[] = CODE_PAGE_TABLE.map(
	( [ name, label, weight, languages ] ) => ( {
		name,
		label,
		weight,
		languages: languages.split( ' ' ),
	} )
);

export const ENCODINGS: readonly Encoding[] = [
	{ name: 'utf-8', label: 'Unicode (UTF-8)' },
	{ name: 'utf-16le', label: 'Unicode (UTF-16LE)' },
	{ name: 'utf-16be', label: 'Unicode (UTF-16BE)' },
	{ name: 'utf-32le', label: 'Unicode (UTF-32LE)' },
	{ name: 'utf-32be', label: 'Unicode (UTF-32BE)' },
	...CODE_PAGES.map( ( { name, label } ) => ( { name, label } ) ),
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
		throw new ReadError( {
			code: 'unknown-encoding',
			params: { encoding: spelling },
		} );
	}
	return name;
}
