import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import * as prettier from 'prettier';
import { ROOT } from '../system/paths.mjs';
import { writeChecks } from './checks.mjs';
import { Definitions } from './definitions.mjs';
import { writeTypes } from './types.mjs';

/** Each generated file, the schema file or folder of schema files that it is made from, and what writes it. */
export const GENERATED_FILES = [
	{
		path: 'src/api/types.generated.ts',
		source: 'includes/Rest/schemas',
		write: writeTypes,
	},
	{
		path: 'src/client/answers.generated.ts',
		source: 'includes/Rest/schemas',
		write: writeChecks,
	},
	{
		path: 'src/recipe/template.generated.ts',
		source: 'data/template.schema.json',
		write: writeTypes,
	},
];

/**
 * What a generated file has to hold.
 *
 * @param {typeof GENERATED_FILES[number]} file
 */
export async function contentsOf( { path, source, write } ) {
	const names = source.endsWith( '.json' )
		? [ '' ]
		: readdirSync( join( ROOT, source ) ).sort();
	const files = names.map( ( name ) => join( ROOT, source, name ) );
	const notice = `// Generated from ${ source } by \`npm run generate\`. Do not edit.`;
	const code = write( new Definitions( files ) );
	const filepath = join( ROOT, path );
	const style = await prettier.resolveConfig( filepath );

	return prettier.format( `${ notice }\n\n${ code }`, {
		...style,
		filepath,
	} );
}
