import { DATE_FORMATS, type Format } from '../api/types';

export const OWN_FORMAT: Format = {
	delimiter: ',',
	bom: true,
	date: 'yyyy-mm-dd',
	decimal: '.',
};

/** The language tag for a WordPress locale, without the variants that Intl refuses, such as `de_DE_formal`. */
export function languageTag( locale: string ): string {
	return (
		/^[a-z]{2,3}(?:_[A-Z]{2})?/.exec( locale )?.[ 0 ].replace( '_', '-' ) ??
		'en'
	);
}

/** What a spreadsheet that is set to a WordPress locale opens without questions. */
export function localFormat( locale: string ): Format {
	const tag = `${ languageTag( locale ) }-u-ca-gregory-nu-latn`;
	const decimal = ( 1.5 ).toLocaleString( tag ).includes( ',' ) ? ',' : '.';
	// The Swiss write a decimal point, and separate lists with semicolons all the same.
	const delimiter = decimal === ',' || locale.includes( '_CH' ) ? ';' : ',';

	return { delimiter, bom: true, date: localDate( tag ), decimal };
}

function localDate( tag: string ): Format[ 'date' ] {
	const written = new Date( 2033, 10, 22 ).toLocaleDateString( tag, {
		year: 'numeric',
		month: '2-digit',
		day: '2-digit',
	} );
	const pattern = written
		.replace( /[^\d./-]|\.\s*$/g, '' )
		.replace( '2033', 'yyyy' )
		.replace( '11', 'mm' )
		.replace( '22', 'dd' );

	return DATE_FORMATS.find( ( date ) => date === pattern ) ?? OWN_FORMAT.date;
}

export function isSameFormat( a: Format, b: Format ): boolean {
	return (
		a.delimiter === b.delimiter &&
		a.bom === b.bom &&
		a.date === b.date &&
		a.decimal === b.decimal
	);
}

/** The last day of a year, whose day and month cannot be confused. */
export function sampleDate( date: Format[ 'date' ], year: number ): string {
	return date
		.replace( 'yyyy', String( year ) )
		.replace( 'mm', '12' )
		.replace( 'dd', '31' );
}
