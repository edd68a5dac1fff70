import { __, _n, sprintf } from '@wordpress/i18n';

// The page's language, which is the user's. WordPress has a few, such as de-DE-formal, that Intl refuses.
export function pageLocale(): string | undefined {
	return /^[a-z]{2,3}(?:-[A-Z]{2}\b)?/.exec(
		document.documentElement.lang
	)?.[ 0 ];
}

export function formatNumber( value: number ): string {
	return value.toLocaleString( pageLocale() );
}

export function formatRows( rows: number ): string {
	/* translators: %s: A number of rows. */
	const template = _n( '%s row', '%s rows', rows, 'rowferry' );

	return sprintf( template, formatNumber( rows ) );
}

export function formatRowsOf( rows: number, total: number ): string {
	/* translators: 1: A number of rows, 2: The number of all rows. */
	const template = __( '%1$s of %2$s rows', 'rowferry' );

	return sprintf( template, formatNumber( rows ), formatNumber( total ) );
}

// A cell may hold megabytes, of which a table shows a line.
export function shorten( cell: string, length = 120 ): string {
	return cell.length > length
		? `${ cell.slice( 0, length ).replace( /\p{Cs}$/u, '' ) }…`
		: cell;
}

export function formatBytes( bytes: number ): string {
	const units = [ 'kilobyte', 'megabyte', 'gigabyte' ];
	const power = [ 1e6, 1e9 ].filter( ( limit ) => bytes >= limit ).length;

	return Math.max( 1, bytes / 1000 ** ( power + 1 ) ).toLocaleString(
		pageLocale(),
		{
			style: 'unit',
			unit: units[ power ],
			maximumFractionDigits: power === 0 ? 0 : 1,
		}
	);
}

export function formatTime( iso: string ): string {
	return new Date( iso ).toLocaleString( pageLocale(), {
		dateStyle: 'medium',
		timeStyle: 'short',
	} );
}
