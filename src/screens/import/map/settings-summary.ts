import { __, sprintf } from '@wordpress/i18n';
import type { Field } from '../../../api/types';
import { shorten } from '../../../components/format';
import { ENCODINGS } from '../../../formats/csv/encodings';
import type { Table } from '../../../formats/csv/table';
import { nameEncoding } from '../../../messages/encodings';
import { nameDelimiter } from '../../../messages/reading';
import { relevantOptions } from '../../../recipe/mapping';
import type { Draft } from '../shared/draft';

/** What the folded settings are, each in a few words. Those that are off are not named. */
export function summariseSettings( draft: Draft ): string[] {
	const { file, schema, mapping } = draft;
	const options = relevantOptions( mapping, schema ).map( ( option ) =>
		wordOption( option, mapping.options[ option.name ] )
	);
	const clears = mapping.mode !== 'create' && mapping.blanks === 'clear';
	const parts = [
		...wordReading( file.table ),
		...options,
		clears && __( 'Blank cells clear values', 'rowferry' ),
		mapping.stamps === 'ignore' &&
			__( 'Replaces changes since the export', 'rowferry' ),
	];

	return parts.flatMap( ( part ) => part || [] );
}

function wordReading( { encoding, delimiter, headerRow }: Table ) {
	const known = ENCODINGS.find( ( { name } ) => name === encoding );

	return [
		known && nameEncoding( known ),
		wordSetting(
			__( 'Separator', 'rowferry' ),
			nameDelimiter( delimiter )
		),
		headerRow !== 1 && wordHeaderRow( headerRow ),
	];
}

function wordHeaderRow( row: number | null ): string {
	if ( row === null ) {
		return __( 'No header', 'rowferry' );
	}
	/* translators: %d: The number of a row. */
	return sprintf( __( 'Header in row %d', 'rowferry' ), row );
}

function wordOption( { type, label, choices }: Field, value = '' ) {
	if ( type === 'boolean' ) {
		return value === '1' && label;
	}

	const choice = choices.find( ( each ) => each.value === value );
	const text = ( choice ?? choices[ 0 ] )?.label ?? shorten( value, 30 );

	return text !== '' && wordSetting( label, text );
}

function wordSetting( name: string, value: string ): string {
	/* translators: 1: The name of a setting, 2: Its value. */
	return sprintf( __( '%1$s: %2$s', 'rowferry' ), name, value );
}
