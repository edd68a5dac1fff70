import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { checkLayers } from './layers/check-php.mjs';
import { PHP_LAYERS } from './layers/php.mjs';
import { command } from './system/command.mjs';
import { ROOT } from './system/paths.mjs';

await command( async () => {
	const folder = join( ROOT, 'includes' );
	const files = readdirSync( folder, { recursive: true, encoding: 'utf8' } )
		.filter( ( path ) => /(^|\/)[A-Z]\w*\.php$/.test( path ) )
		.map( ( path ) => [
			path,
			readFileSync( join( folder, path ), 'utf8' ),
		] );

	const faults = checkLayers( Object.fromEntries( files ), PHP_LAYERS );
	if ( faults.length > 0 ) {
		throw new Error(
			`${ faults.join( '\n' ) }\nThe layers are in tools/layers/php.mjs.`
		);
	}
} );
