import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ESLint } from 'eslint';
import { expect, it, vi } from 'vitest';
import { ROOT } from '../system/paths.mjs';
import { TYPESCRIPT_LAYERS } from './typescript.mjs';

// ESLint takes long to load its plugins while other tests keep the cores busy.
vi.setConfig( { testTimeout: 120_000 } );

const LAYERS_RULE = 'import/no-restricted-paths';
const PACKAGES_RULE = 'no-restricted-imports';

const eslint = new ESLint( {
	cwd: ROOT,
	ruleFilter: ( { ruleId } ) =>
		ruleId === LAYERS_RULE || ruleId === PACKAGES_RULE,
} );

/**
 * @param {string} folder In src/.
 * @param {string} code
 */
async function rulesBrokenBy( folder, code ) {
	const filePath = join( ROOT, 'src', folder, 'example.ts' );
	const [ result ] = await eslint.lintText( code, { filePath } );

	return result?.messages.map( ( { ruleId } ) => ruleId );
}

it.each( [
	[ 'a layer above', 'recipe', "import '../guess/survey';" ],
	[
		'a type of a layer above',
		'messages',
		"import type { Api } from '../client/client';",
	],
	[ 'a folder on the same line', 'values', "export * from '../api/types';" ],
	[ 'the parent folder', 'screens/import/map', "import '../index';" ],
	[ 'a layer above, lazily', 'api', "import( '../formats/csv' );" ],
] )( 'refuses an import of %s', async ( _, folder, code ) => {
	expect( await rulesBrokenBy( folder, code ) ).toEqual( [ LAYERS_RULE ] );
} );

it.each( [
	[ 'a layer below', 'guess', "import '../recipe/mapping';" ],
	[ 'the same folder', 'guess', "import './survey';" ],
] )( 'allows an import of %s', async ( _, folder, code ) => {
	expect( await rulesBrokenBy( folder, code ) ).toEqual( [] );
} );

it.each( [
	[ 'React', 'review', "import 'react';" ],
	[ 'WordPress’s scripts', 'recipe', "import '@wordpress/i18n';" ],
] )( 'keeps %s out of %s/', async ( _, folder, code ) => {
	expect( await rulesBrokenBy( folder, code ) ).toEqual( [ PACKAGES_RULE ] );
} );

it( 'has a layer for each folder in src/, so that none escapes the check', () => {
	const folders = readdirSync( join( ROOT, 'src' ), { recursive: true } )
		.map( String )
		.filter( ( path ) => /\.tsx?$/.test( path ) )
		.map( ( path ) => dirname( path ).replace( /\/test$/, '' ) );

	expect( TYPESCRIPT_LAYERS.flat().sort() ).toEqual(
		[ ...new Set( folders ) ].sort()
	);
} );
