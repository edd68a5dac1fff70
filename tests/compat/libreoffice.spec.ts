import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import Papa from 'papaparse';
import { exportAll } from '../support/downloads';
import { test } from '../support/fixtures';
import { EDITS, fillShop, importSevenEdits } from '../support/spreadsheet-job';

// LibreOffice's number for each language, and the code of the character between its cells.
const LOCALES = {
	'en-US': { language: 1033, delimiter: 44 },
	'de-DE': { language: 1031, delimiter: 59 },
};

function typeEdits( csv: string ): string {
	const { data } = Papa.parse< string[] >( csv, { skipEmptyLines: true } );

	for ( const [ id, field, , value ] of EDITS ) {
		data.find( ( [ cell ] ) => cell === String( id ) )![
			data[ 0 ]!.indexOf( field )
		] = value;
	}
	return Papa.unparse( data, { quotes: true } );
}

/** Opens a file in Calc with "Detect special numbers" on, as Excel always has it, and saves the cells as they are shown. */
function openAndSave(
	csv: string,
	locale: keyof typeof LOCALES,
	folder: string
): Buffer {
	const { language, delimiter } = LOCALES[ locale ];
	const profile = join( folder, 'profile' );

	mkdirSync( join( profile, 'user' ), { recursive: true } );
	writeFileSync(
		join( profile, 'user/registrymodifications.xcu' ),
		`<oor:items xmlns:oor="http://openoffice.org/2001/registry"><item oor:path="/org.openoffice.Setup/L10N">
		<prop oor:name="ooSetupSystemLocale"><value>${ locale }</value></prop></item></oor:items>`
	);
	writeFileSync( join( folder, 'posts.csv' ), csv );
	execFileSync(
		'soffice',
		[
			`-env:UserInstallation=${ pathToFileURL( profile ) }`,
			'--headless',
			`--infilter=CSV:44,34,76,1,,${ language },false,true`,
			'--convert-to',
			`csv:Text - txt - csv (StarCalc):${ delimiter },34,76,1,,0,false,true,true`,
			'--outdir',
			'saved',
			'posts.csv',
		],
		{ cwd: folder, stdio: 'pipe' }
	);
	return readFileSync( join( folder, 'saved/posts.csv' ) );
}

for ( const locale of [ 'en-US', 'de-DE' ] as const ) {
	test( `an export that LibreOffice in ${ locale } has saved changes only what was edited`, async ( {
		page,
		site,
	}, info ) => {
		await fillShop( site );
		const saved = openAndSave(
			typeEdits( await exportAll( page ) ),
			locale,
			info.outputPath()
		);

		if ( process.env.ROWFERRY_RECORD ) {
			writeFileSync(
				`tests/fixtures/libreoffice/${ locale }.csv`,
				saved
			);
		}
		await importSevenEdits( page, site, saved );
	} );
}
