import { expect, it } from 'vitest';
import { hashFile } from './hash-file';

it( 'tells files apart by any one byte, and by their length', async () => {
	const text = 'title\n'.padEnd( 600_001, 'ab' );
	const changed = [ 0, 3, 262_144, 600_000 ].map(
		( at ) => `${ text.slice( 0, at ) }x${ text.slice( at + 1 ) }`
	);
	const hashes = await Promise.all(
		[ text, text, `${ text }\0`, ...changed ].map( ( content ) =>
			hashFile( new Blob( [ content ] ) )
		)
	);

	expect( hashes[ 0 ] ).toBe( hashes[ 1 ] );
	expect( new Set( hashes ).size ).toBe( 6 );
} );
