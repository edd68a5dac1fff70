export type CellKind = 'blank' | 'text' | ( typeof PATTERNS )[ number ][ 0 ];

const TIME =
	'\\d{1,2}:\\d\\d(?::\\d\\d(?:[.,]\\d+)?)?(?: ?[ap]m)?(?: ?(?:Z|UTC|[+-]\\d\\d:?\\d\\d))?';
const DAY =
	'\\d{1,4}[-/.]\\d{1,2}[-/.]\\d{1,4}|\\d{1,2}[- ]\\p{L}{3,9}[- ]\\d{2,4}|\\p{L}{3,9} \\d{1,2},? \\d{4}';

const PATTERNS = [
	[
		'date',
		new RegExp( `^(?:(?:${ DAY })(?:[ T]${ TIME })?|${ TIME })$`, 'iu' ),
	],
	[
		'number',
		/^[-+(]?(?:\p{Sc} ?)?-?(?:\d+|\d{1,3}(?:[,. ']\d{3})+|(?=\.\d))(?:[.,]\d+)?(?:e[-+]?\d+)?(?: ?[%\p{Sc}])?\)?$/iu,
	],
	[ 'email', /^[^\s@,;|:"]+@[^\s@,;|:".]+\.[^\s@,;|:"]+$/ ],
	[ 'url', /^(?:https?:\/\/|www\.)[^\s,;|"]+$/i ],
	[
		'keyword',
		/^(?:true|false|null|publish|draft|pending|subscriber|administrator)$/i,
	],
	[ 'markup', /^<[a-z!][^>]*>.*>$/is ],
] as const;

const JUDGED_LENGTH = 300;

// A rough sorting, for telling data from headers and whole cells from fragments.
export function kindOf( cell: string ): CellKind {
	const text = cell.trim();

	if ( text === '' ) {
		return 'blank';
	}
	if ( text.length > JUDGED_LENGTH ) {
		return text.startsWith( '<' ) ? 'markup' : 'text';
	}
	return (
		PATTERNS.find( ( [ , pattern ] ) => pattern.test( text ) )?.[ 0 ] ??
		'text'
	);
}

export function isValue( kind: CellKind ): boolean {
	return kind !== 'text' && kind !== 'blank';
}

export function isComment( firstCell: string ): boolean {
	return /^(?:#|\/\/)/.test( firstCell );
}
