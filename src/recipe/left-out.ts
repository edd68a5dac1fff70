import words from '../../data/words.json';
import { unescapeFormula } from '../formats/csv/formula';
import { fold } from '../values/fold';
import { formulaColumns } from './computed';
import { META_PREFIX, type Mapping } from './mapping';

/** In a file of failed rows. Never translated, so that an import of the corrected file knows to leave it out. */
export const REASON_HEADER = 'rowferry_problem';

/** Whether a column has an export's stamps, however its header was tidied. They go to the server beside the row. */
export function isStampHeader( header = '' ): boolean {
	return fold( header ) === 'rowferrystamp';
}

// Ours, WooCommerce's `Meta: key` and Import WP's `custom_fields.key`.
export const META_HEADER =
	/^(?:meta:|[Mm][Ee][Tt][Aa]\s*:\s*|custom_fields\.)(.+)$/s;

// Rights, secrets and core's own state, which other tools export beside the data.
const NEVER_CUSTOM = new RegExp(
	`(?:${ words.neverCustomFields.join( '|' ) })(?: \\(\\d+\\))?$`,
	'i'
);

/** Whether Rowferry has added a column to the file. */
export function isOwnHeader( header: string | undefined ): boolean {
	return header === REASON_HEADER || isStampHeader( header );
}

/** The columns that no field takes and no formula reads. */
export function leftOutColumns(
	mapping: Mapping,
	headers: string[]
): number[] {
	const read = formulaColumns( mapping, headers );
	const isSpare = ( index: number ) =>
		! isOwnHeader( headers[ index ] ) && ! read.includes( index );

	return mapping.columns.flatMap( ( { field }, index ) =>
		field === null && isSpare( index ) ? index : []
	);
}

/** The left-out columns that can safely become custom fields all at once. */
export function spareColumns( mapping: Mapping, headers: string[] ): number[] {
	return leftOutColumns( mapping, headers ).filter( ( index ) =>
		suitsCustomField( headers[ index ] ?? '' )
	);
}

/** Whether a column holds data, and not rights, a secret or something that Rowferry has added. */
export function suitsCustomField( header: string ): boolean {
	return ! isOwnHeader( header ) && ! NEVER_CUSTOM.test( header );
}

export function asCustomField( header: string ): string {
	return (
		META_PREFIX +
		( META_HEADER.exec( header )?.[ 1 ] ?? unescapeFormula( header ) )
	);
}

export function asCustomFields(
	mapping: Mapping,
	headers: string[],
	indexes: number[]
): Mapping {
	return {
		...mapping,
		columns: mapping.columns.map( ( column, index ) =>
			indexes.includes( index )
				? { ...column, field: asCustomField( headers[ index ] ?? '' ) }
				: column
		),
	};
}
