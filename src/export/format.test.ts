import { expect, it } from 'vitest';
import { localFormat } from './format';

it.each( [
	[ 'en_US', ',', 'mm/dd/yyyy', '.' ],
	[ 'en_GB', ',', 'dd/mm/yyyy', '.' ],
	[ 'de_DE_formal', ';', 'dd.mm.yyyy', ',' ],
	[ 'de_CH', ';', 'dd.mm.yyyy', '.' ],
	[ 'fr_FR', ';', 'dd/mm/yyyy', ',' ],
	[ 'nl_NL', ';', 'dd-mm-yyyy', ',' ],
	[ 'cs_CZ', ';', 'dd.mm.yyyy', ',' ],
	[ 'bg_BG', ';', 'dd.mm.yyyy', ',' ],
	[ 'hu_HU', ';', 'yyyy-mm-dd', ',' ],
	[ 'ja', ',', 'yyyy/mm/dd', '.' ],
	[ 'th', ',', 'dd/mm/yyyy', '.' ],
	[ 'ar', ',', 'dd/mm/yyyy', '.' ],
	[ '', ',', 'mm/dd/yyyy', '.' ],
] )(
	'the locale %j has %j, %s and %j',
	( locale, delimiter, date, decimal ) => {
		expect( localFormat( locale ) ).toEqual( {
			delimiter,
			date,
			decimal,
			bom: true,
		} );
	}
);
