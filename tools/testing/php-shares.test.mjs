import { expect, it } from 'vitest';
import { phpShareFilters } from './php-shares.mjs';

const paths = [
	'tests/php/Lifecycle_Test.php',
	'tests/php/Terms/Undo_Test.php',
	'tests/php/Users/Undo_Test.php',
	'tests/php/Users/Roles_Test.php',
];

/**
 * @param {string} testClass
 * @param {number} count
 * @return {number[]} The shares that would run a test of the class.
 */
function sharesOf( testClass, count ) {
	const test = `Rowferry\\Tests\\${ testClass }::test_example`;

	return phpShareFilters( paths, count ).flatMap( ( filter, share ) =>
		new RegExp( filter.slice( 1, -1 ) ).test( test ) ? share : []
	);
}

it.each( [
	[ 'Lifecycle_Test', 0 ],
	[ 'Terms\\Undo_Test', 1 ],
	[ 'Users\\Undo_Test', 2 ],
	[ 'Users\\Roles_Test', 0 ],
	[ 'Named_Unlike_Its_File_Test', 0 ],
] )( 'runs %s in share %i alone', ( testClass, share ) => {
	expect( sharesOf( testClass, 3 ) ).toEqual( [ share ] );
} );

it( 'runs every test in a single share', () => {
	expect( sharesOf( 'Users\\Undo_Test', 1 ) ).toEqual( [ 0 ] );
} );

it( 'makes no empty share, which PHPUnit would fail', () => {
	expect( phpShareFilters( paths, 16 ) ).toHaveLength( 4 );
} );
