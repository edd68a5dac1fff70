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

it( 'gives the hash that jobs have stored, however the bytes arrive', async () => {
	const whole = new Blob( [ 'title\nHarvest notes\nJam' ] );
	const inPieces = new Blob( [ 't', 'itle\nH', 'arvest notes\nJ', 'am' ] );
	const bySlices = { size: whole.size, slice: whole.slice.bind( whole ) };

	expect( await hashFile( whole ) ).toBe(
		'0000001713d964d952d66d7af5336b0b75601a97'
	);
	expect( await hashFile( inPieces ) ).toBe(
		'0000001713d964d952d66d7af5336b0b75601a97'
	);
	expect( await hashFile( bySlices ) ).toBe(
		'0000001713d964d952d66d7af5336b0b75601a97'
	);
} );
