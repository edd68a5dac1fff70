import {
	BLOCKS_FIELD,
	CONTENT_KINDS,
	htmlFields,
	type ContentKind,
} from '../recipe/content';
import { columnOf, type Column, type Mapping } from '../recipe/mapping';
import { oneOf } from './flag-values';

export const contentFlags = {
	content: { type: 'string', multiple: true },
	blocks: { type: 'boolean' },
} as const;

interface Flags {
	content?: string[];
	blocks?: boolean;
}

type Choices = Pick< Column, 'content' | 'blocks' >;

/** Splits `markdown` or `NAME=markdown`. A header may contain an equals sign. */
function splitContent( value: string ): [ string, ContentKind ] {
	const at = value.lastIndexOf( '=' );
	const kind = oneOf(
		'content',
		value.slice( at + 1 ).trim(),
		CONTENT_KINDS
	);

	return [ value.slice( 0, Math.max( at, 0 ) ).trim(), kind ?? 'html' ];
}

/** The field that `--content` means when it names none. */
export function mainText( { target }: Mapping ): string {
	const [ field ] = htmlFields( target );

	if ( ! field ) {
		throw new Error(
			"--content: name the field, as in --content 'FIELD=text'."
		);
	}
	return field;
}

/** @param toField Gives the field for a word that is no header, and the main text for an empty one. */
export function withContentFlags(
	mapping: Mapping,
	headers: string[],
	toField: ( word: string ) => string,
	flags: Flags
): Mapping {
	for ( const value of flags.content ?? [] ) {
		const [ name, content ] = splitContent( value );
		// By its header, also a column that only a formula reads can say what it holds.
		const isHeader =
			name !== '' &&
			headers.includes( name ) &&
			! isFilled( mapping, name );

		mapping = isHeader
			? onColumn( mapping, headers.indexOf( name ), { content } )
			: onField( mapping, toField( name ), { content }, '--content' );
	}
	if ( flags.blocks && mapping.target !== 'posts' ) {
		throw new Error( '--blocks is only for the content of posts.' );
	}
	return flags.blocks
		? onField( mapping, BLOCKS_FIELD, { blocks: true }, '--blocks' )
		: mapping;
}

function isFilled( { columns, computed = [] }: Mapping, name: string ) {
	return [ ...columns, ...computed ].some( ( { field } ) => field === name );
}

function onColumn( mapping: Mapping, index: number, choices: Choices ) {
	const columns = mapping.columns.map( ( column, at ) =>
		at === index ? { ...column, ...choices } : column
	);

	return { ...mapping, columns };
}

function onField(
	mapping: Mapping,
	field: string,
	choices: Choices,
	flag: string
): Mapping {
	if ( ! isFilled( mapping, field ) ) {
		throw new Error(
			`${ flag }: no column or formula fills ${ field }. Add --map 'Header=${ field }'.`
		);
	}
	return {
		...onColumn( mapping, columnOf( mapping, field ), choices ),
		computed: mapping.computed?.map( ( each ) =>
			each.field === field ? { ...each, ...choices } : each
		),
	};
}
