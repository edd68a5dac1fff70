import type { Choice, Field, Schema } from '../api/types';
import { fold } from '../values/fold';

const spellings = new WeakMap< Field, Map< string, string > >();

/** A field's choices. Roles are listed only by the option for new users. */
export function choicesOf( field: Field, { options }: Schema ): Choice[] {
	const option = options.find( ( { fills } ) => fills === field.name );

	return field.choices.length > 0 ? field.choices : ( option?.choices ?? [] );
}

// The choice that a cell names by its value, its label or a synonym, in any letter case.
export function readChoice( cell: string, field: Field ): string | undefined {
	if ( field.choices.some( ( { value } ) => value === cell ) ) {
		return cell;
	}

	let values = spellings.get( field );

	if ( ! values ) {
		const synonyms = field.choices.flatMap( ( { value } ) =>
			( field.synonyms[ value ] ?? [] ).map( ( label ) => ( {
				value,
				label,
			} ) )
		);
		const own = field.choices.map( ( { value } ) => ( {
			value,
			label: value,
		} ) );

		// Later entries win.
		values = new Map(
			[ ...synonyms, ...field.choices, ...own ].map(
				( { value, label } ) => [ fold( label ), value ]
			)
		);
		values.delete( '' );
		spellings.set( field, values );
	}
	// Folding drops signs and points, and -1 is not 1.
	return /^[-+.,]|\d[.,]\d/.test( cell )
		? undefined
		: values.get( fold( cell ) );
}
