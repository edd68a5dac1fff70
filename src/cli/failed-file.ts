import { open, stat } from 'node:fs/promises';
import { isatty } from 'node:tty';
import type { Result } from '../api/types';
import type { Row } from '../formats/csv';
import type { Review } from '../review/review';
import { FailedRows } from '../runner/failed-rows';
import { escapeControls } from './terminal';

export interface FailedFile {
	add: ( results: [ Row, Result ][] ) => Promise< void >;
	close: () => Promise< void >;
}

// Opened before the import starts, so that a path that cannot be written stops it in time.
export async function openFailedFile(
	path: string,
	input: string,
	review: Review
): Promise< FailedFile > {
	const [ existing, source ] = await Promise.all( [
		stat( path ).catch( () => null ),
		stat( input ),
	] );

	if ( existing?.ino === source.ino && existing.dev === source.dev ) {
		throw new Error(
			'--failed names the file that is being imported. Name another.'
		);
	}

	const rows = new FailedRows( review );
	const file = await open( path, 'w' ).catch( ( error: Error ) => {
		throw new Error(
			`--failed: ${ path } cannot be written. ${ error.message }`
		);
	} );

	const write = ( text: string ) =>
		file.appendFile( isatty( file.fd ) ? escapeControls( text ) : text );

	await write( rows.header() );
	return {
		add: ( results ) => write( rows.lines( results ) ),
		close: () => file.close(),
	};
}
