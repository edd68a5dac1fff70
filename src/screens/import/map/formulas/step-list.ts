import { __ } from '@wordpress/i18n';
import { shorten } from '../../../../components/format';
import { evaluate } from '../../../../recipe/formula/evaluate';
import {
	FaultFound,
	type Call,
	type Placeholder,
	type StepName,
} from '../../../../recipe/formula/syntax';
import { readNumber } from '../../../../values/numbers';

/** A step as the page offers it. `split` is part of the step that picks a piece. */
export type Offered = Exclude< StepName, 'split' >;

interface Offer {
	label: string;
	/** One label for each argument. */
	inputs?: string[];
	/** Shown if the step does nothing to the user's own cell. */
	example: string;
}

const CUT_AT = __( 'Cut at', 'rowferry' );
const NUMBER = [ __( 'Number', 'rowferry' ) ];

export const OFFERS: Record< Offered, Offer > = {
	upcase: { label: __( 'Capital letters', 'rowferry' ), example: 'York' },
	downcase: { label: __( 'Small letters', 'rowferry' ), example: 'York' },
	capitalize: {
		label: __( 'Capital first letter', 'rowferry' ),
		example: 'yORK',
	},
	strip: {
		label: __( 'Remove spaces around it', 'rowferry' ),
		example: '  York ',
	},
	replace: {
		label: __( 'Replace a text', 'rowferry' ),
		inputs: [ __( 'Find', 'rowferry' ), __( 'Replace with', 'rowferry' ) ],
		example: 'New York',
	},
	truncate: {
		label: __( 'Shorten', 'rowferry' ),
		inputs: [ __( 'Characters', 'rowferry' ), __( 'Ending', 'rowferry' ) ],
		example: 'Newcastle upon Tyne, England',
	},
	default: {
		label: __( 'If blank, use', 'rowferry' ),
		inputs: [ __( 'Instead', 'rowferry' ) ],
		example: '',
	},
	slug: { label: __( 'Make a slug', 'rowferry' ), example: 'Café Noir' },
	strip_html: {
		label: __( 'Remove HTML tags', 'rowferry' ),
		example: '<b>York</b>',
	},
	escape: { label: __( 'Show HTML as text', 'rowferry' ), example: '<b>' },
	first_name: {
		label: __( 'First name', 'rowferry' ),
		example: 'Maria de Souza',
	},
	last_name: {
		label: __( 'Last name', 'rowferry' ),
		example: 'Maria de Souza',
	},
	first: {
		label: __( 'First part', 'rowferry' ),
		inputs: [ CUT_AT ],
		example: 'a,b,c',
	},
	last: {
		label: __( 'Last part', 'rowferry' ),
		inputs: [ CUT_AT ],
		example: 'a,b,c',
	},
	item: {
		label: __( 'Part by its number', 'rowferry' ),
		inputs: [ CUT_AT, ...NUMBER ],
		example: 'a,b,c',
	},
	plus: { label: __( 'Add', 'rowferry' ), inputs: NUMBER, example: '12' },
	minus: {
		label: __( 'Subtract', 'rowferry' ),
		inputs: NUMBER,
		example: '12',
	},
	times: {
		label: __( 'Multiply by', 'rowferry' ),
		inputs: NUMBER,
		example: '12',
	},
	divided_by: {
		label: __( 'Divide by', 'rowferry' ),
		inputs: NUMBER,
		example: '12',
	},
	round: {
		label: __( 'Round', 'rowferry' ),
		inputs: [ __( 'Decimals', 'rowferry' ) ],
		example: '3.14159',
	},
};

/** The calls that a step starts as, with arguments that suit a text. */
export function callsFor( name: Offered, text: string ): Call[] {
	const mark = [ ',', ';', '|', '/', ' ', '-' ].find( ( each ) =>
		text.trim().includes( each )
	);
	const split: Call = { name: 'split', args: [ mark ?? ',' ] };

	switch ( name ) {
		case 'first':
		case 'last':
			return [ split, { name, args: [] } ];
		case 'item':
			return [ split, { name, args: [ '2' ] } ];
		case 'replace':
			return [ { name, args: [ ' ', '-' ] } ];
		case 'truncate':
			return [ { name, args: [ '20', '…' ] } ];
		case 'default':
			return [ { name, args: [ '0' ] } ];
		default:
			return [ { name, args: OFFERS[ name ].inputs ? [ '2' ] : [] } ];
	}
}

/** A placeholder's calls as the page lists them: each alone, but `split` with the call after it. */
export function groupCalls( calls: Call[] ): Call[][] {
	return calls.flatMap( ( call, at ) => {
		const isPiece = calls[ at - 1 ]?.name === 'split';

		return call.name === 'split'
			? []
			: [ calls.slice( isPiece ? at - 1 : at, at + 1 ) ];
	} );
}

/** A step's name with what it makes of a text: of `own` if it changes that, and otherwise of its example. */
export function describeStep( name: Offered, own: string | undefined ): string {
	const { label, example } = OFFERS[ name ];
	const resultOf = ( text: string ) =>
		tryCalls( { column: 0, calls: callsFor( name, text ) }, [ text ] );
	const ofOwn = own && resultOf( own );
	const before = own && ofOwn && ofOwn !== own ? own : example;
	const argument = /^(?:plus|minus|times|divided_by)$/.test( name )
		? ' 2'
		: '';

	return `${ label }${ argument }: “${ shorten( before, 24 ) }” → “${ shorten( resultOf( before ) ?? '', 24 ) }”`;
}

/** What a placeholder makes of some cells, for an example. Undefined if it fails, as on a number that is in doubt. */
export function tryCalls(
	placeholder: Pick< Placeholder, 'column' | 'calls' >,
	cells: string[]
): string | undefined {
	try {
		return evaluate( placeholder, {
			cell: ( column ) => ( { text: cells[ column ] ?? '', column } ),
			number: ( text ) => readNumber( text, { decimal: null } ),
			isHtml: false,
		} ).text;
	} catch ( error ) {
		if ( error instanceof FaultFound ) {
			return undefined;
		}
		throw error;
	}
}
