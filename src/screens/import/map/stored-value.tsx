import { __ } from '@wordpress/i18n';
import type { Choice, Field, Schema } from '../../../api/types';
import { pageLocale, shorten } from '../../../components/format';
import { splitList } from '../../../recipe/lists';

const MAX_ITEMS = 20;
const MAX_LIST_LENGTH = 5000;

interface Props {
	/** In Rowferry's own format, or masked. */
	value: string;
	field: Field;
	schema: Schema;
	/** The most characters of a text that are shown. */
	length?: number;
}

/** A value as a person reads it: a choice by its label, a list as its items, a date in words. Markup stays text. */
export function StoredValue( { value, field, schema, length }: Props ) {
	if ( value === '' ) {
		return <Blank />;
	}
	if ( field.secret ) {
		return <>{ value }</>;
	}

	// Roles have their labels only as the choices of the option for new users.
	const option = schema.options.find( ( { fills } ) => fills === field.name );
	const choices = [ ...field.choices, ...( option?.choices ?? [] ) ];
	const items = itemsOf( value, field );

	if ( ! items ) {
		return <>{ shorten( asText( value, field ), length ) }</>;
	}
	return (
		<>
			{ items.slice( 0, MAX_ITEMS ).map( ( item, index ) => (
				<span key={ index } className="rowferry-chip">
					{ shorten( labelOf( item, choices ) ) }
				</span>
			) ) }
			{ items.length > MAX_ITEMS && '…' }
		</>
	);
}

export function Blank() {
	return <em className="rowferry-quiet">{ __( 'blank', 'rowferry' ) }</em>;
}

function labelOf( value: string, choices: Choice[] ): string {
	return choices.find( ( choice ) => choice.value === value )?.label ?? value;
}

function itemsOf( value: string, { type }: Field ): string[] | undefined {
	if ( type === 'names' || type === 'paths' ) {
		const start = shorten( value, MAX_LIST_LENGTH );

		return splitList( start, type === 'paths' ).map( ( path ) =>
			path.join( ' › ' )
		);
	}
	return type === 'meta' ? customFieldItems( value ) : undefined;
}

function customFieldItems( value: string ): string[] | undefined {
	if ( ! /^(?:list|json):\[/.test( value ) ) {
		return undefined;
	}
	try {
		const items: unknown[] = JSON.parse( value.replace( /^\w+:/, '' ) );

		return items.map( ( item ) =>
			typeof item === 'string' ? item : JSON.stringify( item )
		);
	} catch {
		return undefined;
	}
}

function asText( value: string, { type, choices }: Field ): string {
	switch ( type ) {
		case 'choice':
			return labelOf( value, choices );
		case 'boolean':
			return labelOf( value, yesOrNo() );
		case 'date':
			return dateInWords( value );
		default:
			return value;
	}
}

export function yesOrNo(): Choice[] {
	return [
		{ value: '1', label: __( 'Yes', 'rowferry' ) },
		{ value: '0', label: __( 'No', 'rowferry' ) },
	];
}

// With the month's name, a wrong order is plain to see.
function dateInWords( value: string ): string {
	const [ , day, time, offset = '' ] =
		/^(\d{4}-\d\d-\d\d) (\d\d:\d\d:\d\d)(.*)$/.exec( value ) ?? [];
	const date = new Date( `${ day }T${ time }Z` );

	if ( Number.isNaN( date.getTime() ) ) {
		return value;
	}

	const words = date.toLocaleString( pageLocale(), {
		dateStyle: 'long',
		timeStyle: time === '00:00:00' && ! offset ? undefined : 'short',
		timeZone: 'UTC',
	} );

	return `${ words } ${ offset }`.trim();
}
