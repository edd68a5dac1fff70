import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cachedFolder } from '../system/cached-folder.mjs';
import { CACHE } from '../system/paths.mjs';
import { capture } from '../system/run.mjs';

// This release carries SQLite Database Integration 3.0.2. It is packed and not installed, because its
// dependencies are every build of PHP.
const PLAYGROUND_VERSION = '3.1.56';

/** The folder of the official plugin that runs WordPress on SQLite. */
export function getSqliteDriver() {
	return cachedFolder(
		join( CACHE, `sqlite-driver-${ PLAYGROUND_VERSION }` ),
		async ( cwd ) => {
			console.log( 'Downloading the SQLite driver for WordPress.' );
			await capture(
				'npm',
				[
					'pack',
					`@wp-playground/cli@${ PLAYGROUND_VERSION }`,
					'--pack-destination',
					cwd,
				],
				{ cwd }
			);
			await capture( 'tar', [ '-xzf', ...readdirSync( cwd ) ], { cwd } );
			// Not at the top: `npm test` loads this file before it has installed the packages.
			const { default: AdmZip } = await import( 'adm-zip' );
			new AdmZip(
				join( cwd, 'package/sqlite-database-integration.zip' )
			).extractAllTo( cwd );

			const driver = join( cwd, 'plugin-sqlite-database-integration' );
			// The driver reads this property through wpdb's __get(), and WordPress 6.1 has none of that name.
			const file = join(
				driver,
				'wp-includes/sqlite/class-wp-sqlite-db.php'
			);
			writeFileSync(
				file,
				readFileSync( file, 'utf8' ).replace(
					'private $allow_unsafe_unquoted_parameters',
					'public $allow_unsafe_unquoted_parameters'
				)
			);
			return driver;
		}
	);
}
