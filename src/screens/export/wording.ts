import { __, _n, sprintf } from '@wordpress/i18n';
import type { Preview } from '../../api/types';
import { formatNumber, formatRows } from '../../components/format';
import { repeatedHeaders, type Column } from '../../export/columns';

export function wordCount( { count, exact }: Preview ): string {
	if ( count === null ) {
		return __( 'Too many rows to count', 'rowferry' );
	}
	return exact
		? formatRows( count )
		: sprintf(
				/* translators: %s: A number of rows. */
				_n( 'About %s row', 'About %s rows', count, 'rowferry' ),
				formatNumber( count )
			);
}

export function wordColumnCount( count: number ): string {
	return sprintf(
		/* translators: %s: A number of columns. */
		_n( '%s column', '%s columns', count, 'rowferry' ),
		formatNumber( count )
	);
}

/** Why these columns cannot be exported, or undefined if they can. */
export function wordColumnGap( columns: Column[] ): string | undefined {
	if ( columns.length === 0 ) {
		return __( 'Choose at least one column.', 'rowferry' );
	}

	const [ repeated ] = repeatedHeaders( columns );

	return (
		repeated &&
		sprintf(
			/* translators: %s: A column's header. */
			__( 'Two columns have the header “%s”. Rename one.', 'rowferry' ),
			repeated
		)
	);
}

export function wordLabels( columns: Column[] ): string {
	return columns.map( ( { field } ) => field.label ).join( ', ' );
}
