import type { Schema } from '../api/types';
import { isList, LIST_MODES, setListMode } from '../recipe/list-modes';
import { findField, writtenFields, type Mapping } from '../recipe/mapping';
import { oneOf } from './flag-values';
import { printNotice } from './terminal';

/** Applies `--lists MODE` to every list, and then each `--lists FIELD=MODE`. */
export function withListFlags(
	mapping: Mapping,
	schema: Schema,
	toField: ( word: string ) => string,
	flags: string[] = []
): Mapping {
	const lists = writtenFields( mapping ).filter( ( field ) =>
		isList( findField( schema, field ) )
	);
	const general = flags.filter( ( flag ) => ! flag.includes( '=' ) );
	const byField = flags.filter( ( flag ) => flag.includes( '=' ) );

	function listOf( word: string ): string {
		const field = toField( word );

		if ( ! lists.includes( field ) ) {
			throw new Error(
				`--lists: “${ word }” is not a list of terms or roles that this import writes.`
			);
		}
		return field;
	}

	for ( const flag of [ ...general, ...byField ] ) {
		const at = flag.lastIndexOf( '=' );
		const mode =
			oneOf( 'lists', flag.slice( at + 1 ).trim(), LIST_MODES ) ??
			'replace';

		for ( const field of at < 0
			? lists
			: [ listOf( flag.slice( 0, at ).trim() ) ] ) {
			mapping = setListMode( mapping, field, mode );
		}
	}
	if ( general.length > 0 && general.at( -1 )?.trim() !== 'replace' ) {
		nameCustomLists( mapping, lists.length > 0 );
	}
	return mapping;
}

// Whoever asks to add would not expect a list to lose its items.
function nameCustomLists(
	{ columns, computed = [] }: Mapping,
	hasOtherLists: boolean
): void {
	const fields = [ ...columns, ...computed ].flatMap( ( { field, as } ) =>
		field && as === 'list' ? [ field ] : []
	);
	const message = `--lists adds and removes only terms and roles. A custom field’s list is replaced: ${ fields.join( ', ' ) }.`;

	if ( fields.length === 0 ) {
		return;
	}
	if ( ! hasOtherLists ) {
		throw new Error( message );
	}
	printNotice( message );
}
