import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/**
 * A private folder that is removed when this process exits, if not before.
 *
 * @param {string} name
 * @param {string} [parent]
 */
export function temporaryFolder( name, parent = tmpdir() ) {
	const path = mkdtempSync(
		join( realpathSync( parent ), `rowferry-${ name }-` )
	);
	const remove = () => {
		process.off( 'exit', remove );
		rmSync( path, { recursive: true, force: true, maxRetries: 5 } );
	};
	process.once( 'exit', remove );
	return { path, remove };
}
