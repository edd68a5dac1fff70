import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import AdmZip from 'adm-zip';
import { expect, onTestFinished, test } from 'vitest';
import { temporaryFolder } from '../system/temporary-folder.mjs';
import { writeZip } from './zip.mjs';

const PLUGIN = [
	'LICENSE',
	'build/import.js',
	'data/words.json',
	'includes/Import/Planner.php',
	'plugin.php',
	'readme.txt',
	'uninstall.php',
];

/**
 * @param {string[]} files
 * @return {string[]} What is in the zip of a checkout with these files.
 */
function packaged( files ) {
	const { path: root, remove } = temporaryFolder( 'test' );
	onTestFinished( remove );
	for ( const file of files ) {
		mkdirSync( dirname( join( root, file ) ), { recursive: true } );
		writeFileSync( join( root, file ), file );
	}
	const zip = join( root, 'dist/rowferry.zip' );
	writeZip( zip, { root, build: join( root, 'build' ) } );
	return new AdmZip( zip )
		.getEntries()
		.map( ( entry ) => entry.entryName )
		.sort();
}

test( 'holds the plugin in one folder, and nothing else', () => {
	const others = [
		'build/cli.js',
		'includes/.DS_Store',
		'includes/.idea/notes',
		'package.json',
		'src/index.ts',
	];

	expect( packaged( [ ...PLUGIN, ...others ] ) ).toEqual(
		PLUGIN.map( ( file ) => `rowferry/${ file }` )
	);
} );

test( 'is not made without a part of the plugin', () => {
	expect( () =>
		packaged( PLUGIN.filter( ( file ) => file !== 'readme.txt' ) )
	).toThrow( /without .*readme\.txt/ );
} );
