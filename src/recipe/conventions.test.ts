import { expect, it } from 'vitest';
import { CONVENTIONS } from './conventions';

it.each( [
	[ 'woo-text', 'one\\ntwo C:\\\\new', 'one\ntwo C:\\new' ],
	[ 'woo-status', '-1', 'draft' ],
	[ 'woo-status', '0', 'private' ],
	[ 'woo-status', '', '' ],
	[ 'colon-array', 'a::b', 'json:["a","b"]' ],
	[ 'colon-array', '2=>x::1=>y=>z', 'json:{"2":"x","1":"y=>z"}' ],
	[ 'colon-array', 'plain', 'plain' ],
] as const )( '%s reads %s', ( convention, cell, expected ) => {
	expect( CONVENTIONS[ convention ]( cell ) ).toBe( expected );
} );

it( 'colon-array gives up on too many values', () => {
	expect( CONVENTIONS[ 'colon-array' ]( '::'.repeat( 100_000 ) ) ).toBeNull();
} );
