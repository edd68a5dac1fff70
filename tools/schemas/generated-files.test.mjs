import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT } from '../system/paths.mjs';
import { contentsOf, GENERATED_FILES } from './generated-files.mjs';

it.each( GENERATED_FILES )( '$path follows its schemas', async ( file ) => {
	expect(
		readFileSync( join( ROOT, file.path ), 'utf8' ),
		'Run: npm run generate'
	).toBe( await contentsOf( file ) );
} );
