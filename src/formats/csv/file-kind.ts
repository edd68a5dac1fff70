import { parseJson } from '../../values/shapes';
import { ReadError, type ReadCode } from './problems';
import { readBytes, type Source } from './source';

type Kind = [ pattern: RegExp, code: ReadCode, format: string ];

const SIGNATURES: Kind[] = [
	[ /^\xD0\xCF\x11\xE0/, 'workbook', 'Excel (.xls)' ],
	[ /^%PDF-/, 'document', 'PDF' ],
	[ /^\{\\rtf/, 'document', 'RTF' ],
	[ /^\x1F\x8B/, 'archive', 'gzip' ],
	[ /^BZh\d1AY/, 'archive', 'bzip2' ],
	[ /^\xFD7zXZ/, 'archive', 'xz' ],
	[ /^7z\xBC\xAF/, 'archive', '7-Zip' ],
	[ /^Rar!\x1A/, 'archive', 'RAR' ],
	[ /^[^]{257}ustar[\0 ][0 ][0\0]/, 'archive', 'tar' ],
	[
		/^(?:\x89PNG|\xFF\xD8\xFF|GIF8[79]a|SQLite format 3\0)/,
		'binary-file',
		'',
	],
];

const ZIP_CONTENTS: Kind[] = [
	[ /xl\/(?:workbook|worksheets)/, 'workbook', 'Excel (.xlsx)' ],
	[ /opendocument\.spreadsheet/, 'workbook', 'OpenDocument (.ods)' ],
	[ /Index\/[\w/-]+\.iwa|\.numbers\//, 'workbook', 'Numbers' ],
	[ /word\/document/, 'document', 'Word' ],
	[ /opendocument\.text/, 'document', 'OpenDocument' ],
	[ /^/, 'archive', 'ZIP' ],
];

const TEXT_FORMATS: Kind[] = [
	[ /^<\?xml[^]{0,1000}office:spreadsheet/, 'workbook', 'XML' ],
	[ /^<\?xml[^]{0,4000}<wp:wxr_version/, 'structured-text', 'WordPress XML' ],
	[
		/^<(?:!doctype html|html|head|body|meta)[\s>]/i,
		'structured-text',
		'HTML',
	],
	[
		/^<table[^>]*>\s*<(?![^\n]*<\/table>[,;\t])/i,
		'structured-text',
		'HTML',
	],
	[ /^<\?xml|^<!DOCTYPE/, 'structured-text', 'XML' ],
	// A first cell may hold markup, but not a tag of its own making with another inside.
	[
		/^<(?!(?:p|a|b|i|em|strong|div|span|ul|ol|h\d|table|figure|img)\b)[a-z][\w:-]*(?:\s[^>]*)?>\s*<[a-z]/i,
		'structured-text',
		'XML',
	],
	[
		/^(?:\[\s*)*\{\s*"(?:[^"\\\n]|\\.)*"\s*:|^\[\s*\[\s*["\d]|^\[\s*\n/,
		'structured-text',
		'JSON',
	],
];

const ZIP_DIRECTORY_BYTES = 64 * 1024;

export async function refuseBinaryFormats(
	source: Source,
	head: Uint8Array
): Promise< void > {
	const start = spell( head );

	if ( /^PK(?:\x03\x04|\x05\x06|\x07\x08)/.test( start ) ) {
		const from = Math.max( 0, source.size - ZIP_DIRECTORY_BYTES );
		const directory = await readBytes( source, from, ZIP_DIRECTORY_BYTES );

		refuse( start + spell( directory ), ZIP_CONTENTS );
	}
	refuse( start, SIGNATURES );
}

export function refuseTextFormats( start: string ): void {
	const text = start.trim();
	const controls = text.match( /[\0-\x08\x0E-\x19\x1C\x1D]/g )?.length ?? 0;

	// A few control codes occur in real cells, and NULs pad the end of some files.
	if (
		controls > 8 + text.length * 0.03 &&
		! /^[^\0]+\n\0+$/.test( text ) &&
		! /^"\w[^\r\n]*"\r\n"/.test( text )
	) {
		throw new ReadError( 'binary-file' );
	}
	refuse( text, TEXT_FORMATS );
	if ( /^[[{]/.test( text ) && parseJson( text ) !== undefined ) {
		throw new ReadError( 'structured-text', { format: 'JSON' } );
	}
}

function refuse( text: string, kinds: Kind[] ): void {
	for ( const [ pattern, code, format ] of kinds ) {
		if ( pattern.test( text ) ) {
			throw new ReadError( code, format ? { format } : undefined );
		}
	}
}

function spell( bytes: Uint8Array ): string {
	return Array.from( bytes, ( byte ) => String.fromCharCode( byte ) ).join(
		''
	);
}
