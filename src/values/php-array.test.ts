import { expect, it } from 'vitest';
import { phpArrayToJson } from './php-array';

it.each( [
	[ 'a:2:{i:0;s:1:"S";i:1;s:1:"M";}', '["S","M"]' ],
	[ 'a:0:{}', '[]' ],
	[ 'a:2:{i:9;s:9:"é";}🍂";i:1;N;}', '{"9":"é\\";}🍂","1":null}' ],
	[
		'a:1:{s:1:"k";a:4:{i:0;b:1;i:1;d:2;i:2;d:-1.5E+25;i:3;i:9007199254740993;}}',
		'{"k":[true,2.0,-1.5E+25,9007199254740993]}',
	],
] )( 'turns %s into JSON', ( cell, json ) => {
	expect( phpArrayToJson( cell ) ).toEqual( { json } );
} );

it.each( [
	[ 'O:8:"stdClass":0:{}', 'object' ],
	[ 'a:1:{i:0;O:8:"stdClass":0:{}}', 'object' ],
	[ 'a:1:{i:0;s:2:"S";}', 'damaged' ],
	[ 'a:999999999:{i:0;N;}', 'damaged' ],
	[ 'a:1:{i:0;d:INF;}', 'damaged' ],
	[ 'a:1:{N;N;}', 'damaged' ],
	[ 'a:0:{} and more', 'damaged' ],
	[ `${ 'a:1:{i:0;'.repeat( 65 ) }N;${ '}'.repeat( 65 ) }`, 'damaged' ],
] )( 'refuses %s', ( cell, refused ) => {
	expect( phpArrayToJson( cell ) ).toEqual( { refused } );
} );
