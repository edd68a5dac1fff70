import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { temporaryFolder } from '../system/temporary-folder.mjs';
import { makePot } from './pot.mjs';

/**
 * @param {Record<string, string>} files
 * @return {string[]} The entries of the template for a checkout with these files.
 */
function entries( files ) {
	const { path: root, remove } = temporaryFolder( 'test' );
	onTestFinished( remove );
	for ( const [ name, text ] of Object.entries( {
		'package.json': '{ "version": "1.2.3" }',
		'src/index.ts': '',
		'build/import.js': '',
		...files,
	} ) ) {
		mkdirSync( dirname( join( root, name ) ), { recursive: true } );
		writeFileSync( join( root, name ), text );
	}
	return makePot( { root, build: join( root, 'build' ) } )
		.trim()
		.split( '\n\n' )
		.slice( 1 );
}

test( 'has the header and the strings of the PHP, each with its own comment', () => {
	expect(
		entries( {
			'plugin.php': '<?php\n/**\n * Description: Carries rows.\n */',
			'includes/Rows.php': `<?php
				/* translators: %s: A number. */
				$count = fn() => _n( '%s row', '%s rows', $n, 'rowferry' );
				$none  = esc_html__( 'No "rows"', 'rowferry' );
				$core  = __( 'Posts' );`,
		} )
	).toEqual( [
		'#. translators: %s: A number.\n#: includes/Rows.php:3\nmsgid "%s row"\nmsgid_plural "%s rows"\nmsgstr[0] ""\nmsgstr[1] ""',
		'#: plugin.php:3\nmsgid "Carries rows."\nmsgstr ""',
		'#: includes/Rows.php:4\nmsgid "No \\"rows\\""\nmsgstr ""',
	] );
} );

test( 'refers to the built scripts that hold a string, with the comment from its source', () => {
	const call = 'return(0,c._nx)("%d file","%d files",e,"noun","rowferry")';

	expect(
		entries( {
			'src/files.tsx': `sprintf(
				/* translators: %d: A number. */
				_nx( '%d file', '%d files', count, 'noun', 'rowferry' ), count );`,
			'build/import.js': `e=>{${ call }}`,
			'build/export.js': `e=>{${ call }}`,
			'build/cli.js': '(0,c.__)("Usage","rowferry")',
		} )
	).toEqual( [
		'#. translators: %d: A number.\n#: build/export.js:1\n#: build/import.js:1\nmsgctxt "noun"\nmsgid "%d file"\nmsgid_plural "%d files"\nmsgstr[0] ""\nmsgstr[1] ""',
	] );
} );
