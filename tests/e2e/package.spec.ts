import { readFileSync, statSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import AdmZip from 'adm-zip';
import { expect, test } from '../support/fixtures';
import { run } from '../support/run';

const zip = new AdmZip( run.zip );
const names = zip
	.getEntries()
	.map( ( { entryName } ) => entryName.replace( /^rowferry\//, '' ) );
const read = ( name: string ) => zip.readAsText( `rowferry/${ name }` );
const header = ( file: string, name: string ) =>
	new RegExp( `^[ *]*${ name }: +(.+)`, 'm' ).exec( read( file ) )?.[ 1 ];

const manifest = JSON.parse( readFileSync( 'package.json', 'utf8' ) );
const scripts = names.filter( ( name ) => name.endsWith( '.js' ) );
const entries = scripts.filter( ( name ) =>
	names.includes( name.replace( /js$/, 'asset.php' ) )
);

test( 'the zip is under 10 MB, and has no hidden or stray file', () => {
	expect( statSync( run.zip ).size ).toBeLessThan( 10e6 );
	expect(
		names.filter(
			( name ) =>
				! /^(LICENSE|[\w/-]+\.(asset\.php|php|js|(schema\.|generated\.)?json|css|txt|pot))$/.test(
					name
				)
		)
	).toEqual( [] );
} );

test( 'the readme agrees with the plugin’s header', () => {
	expect( header( 'plugin.php', 'Version' ) ).toBe( manifest.version );
	expect( header( 'readme.txt', 'Stable tag' ) ).toBe( manifest.version );
	for ( const name of [ 'Requires at least', 'Requires PHP', 'License' ] ) {
		expect( header( 'readme.txt', name ), name ).toBe(
			header( 'plugin.php', name ) ?? 'a value in plugin.php'
		);
	}
} );

test( 'the readme keeps to the directory’s limits', () => {
	const readme = read( 'readme.txt' );

	expect( Buffer.byteLength( readme ) ).toBeLessThan( 10_000 );
	expect( readme.split( '\n\n' )[ 1 ] ).toMatch( /^.{1,150}$/ );
	expect( header( 'readme.txt', 'Tags' ) ).toMatch( /^[^,]+(,[^,]+){0,4}$/ );
	expect( header( 'readme.txt', 'Tested up to' ) ).toMatch( /^\d+\.\d$/ );
	expect( readme.match( /^== .+(?= ==$)/gm ) ).toEqual(
		expect.arrayContaining( [
			'== Description',
			'== Security',
			'== Privacy',
			'== Changelog',
		] )
	);
} );

test( 'the licence of each bundled library is there', () => {
	expect( read( 'LICENSE' ) ).toContain( 'GNU GENERAL PUBLIC LICENSE' );
	for ( const library of Object.keys( manifest.dependencies ) ) {
		expect( read( 'build/licenses.txt' ) ).toMatch(
			new RegExp( `^${ library } \\d.+\\n\\n(?!-----)`, 'm' )
		);
	}
} );

test( 'each entry script is under 150 KB gzipped', () => {
	expect( entries ).toContain( 'build/import.js' );
	for ( const name of entries ) {
		expect( gzipSync( read( name ) ).length, name ).toBeLessThan( 150_000 );
	}
} );

test( 'the template has every string, and none of a script that WordPress does not translate', () => {
	const references = read( 'languages/rowferry.pot' ).match(
		/(?<=^#: ).+/gm
	);
	const lines = names
		.filter( ( name ) => name.endsWith( '.php' ) )
		.flatMap( ( name ) =>
			read( name )
				.split( '\n' )
				.flatMap( ( line, index ) =>
					/(\b|html|attr)_(_|e|x|nx?)\( '/.test( line )
						? `${ name }:${ index + 1 }`
						: []
				)
		);

	expect(
		lines.filter( ( line ) => ! references?.includes( line ) )
	).toEqual( [] );
	const chunks = Object.values< string[] >(
		JSON.parse( read( 'build/chunks.json' ) )
	).flat();
	const translated = [
		...entries,
		...chunks.map( ( name ) => `build/${ name }` ),
	];

	for ( const name of scripts ) {
		// The minifier can fold two calls into one, whose text is then no literal. The worker may have none at all.
		expect(
			read( name ).match(
				translated.includes( name )
					? /\.(__|_x|_nx?)\)\([^"'].{80}/
					: /\.(__|_x|_nx?)\)\(.{80}/
			)?.[ 0 ],
			name
		).toBeUndefined();
	}
} );

test( 'a page loads only the script that it needs', async ( { page } ) => {
	const expected = {
		'/': [],
		'/wp-admin/': [],
		'/wp-admin/tools.php': [],
		'/wp-admin/edit-tags.php?taxonomy=category': [],
		'/wp-admin/edit.php': [ 'bulk-action.js' ],
		'/wp-admin/users.php': [ 'bulk-action.js' ],
		'/wp-admin/edit-comments.php': [ 'bulk-action.js' ],
		'/wp-admin/tools.php?page=rowferry-import': [
			'import.css',
			'import.js',
		],
		'/wp-admin/tools.php?page=rowferry-export': [
			'export.css',
			'export.js',
		],
	};

	for ( const [ address, files ] of Object.entries( expected ) ) {
		const response = await page.request.get( address );
		const html = await response.text();

		expect( response.status(), address ).toBe( 200 );
		expect(
			html.match( /(?<=plugins\/rowferry\/build\/)[\w.-]+/g ) ?? [],
			address
		).toEqual( files );
	}
} );
