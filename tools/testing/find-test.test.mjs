import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT } from '../system/paths.mjs';
import { findTest } from './find-test.mjs';
import { listTestFiles } from './test-files.mjs';

const files = [
	'tests/php/Terms/Undo_Test.php',
	'tests/php/Users/Undo_Test.php',
	'tests/php/Images/Image_Undo_Test.php',
	'src/values/numbers.test.ts',
	'src/values/dates.test.ts',
	'tests/e2e/background-import.spec.ts',
	'tests/e2e/import.spec.ts',
].map( ( path ) => ( { path, script: '', args: [] } ) );

it.each( [
	[ 'dates', 'src/values/dates.test.ts' ],
	[ 'dates.test', 'src/values/dates.test.ts' ],
	[ './src/values/dates.test.ts', 'src/values/dates.test.ts' ],
	[ join( ROOT, 'src/values/dates.test.ts' ), 'src/values/dates.test.ts' ],
	[ 'import.spec', 'tests/e2e/import.spec.ts' ],
	[ 'Users/Undo_Test', 'tests/php/Users/Undo_Test.php' ],
	[ 'image_undo', 'tests/php/Images/Image_Undo_Test.php' ],
] )( 'finds %s', ( name, path ) => {
	expect( findTest( name, files ).path ).toBe( path );
} );

it( 'lists the files that share a name', () => {
	expect( () => findTest( 'Undo_Test', files ) ).toThrow(
		/^Several .*:\n {2}tests\/php\/Terms\/Undo_Test.php\n {2}tests\/php\/Users\/Undo_Test.php$/
	);
} );

it.each( [
	[ 'daets.test', 'src/values/dates.test.ts' ],
	[ 'background', 'tests/e2e/background-import.spec.ts' ],
] )( 'suggests the nearest name for %s first', ( name, path ) => {
	expect( () => findTest( name, files ) ).toThrow(
		`No test file is named "${ name }". The nearest names are:\n  ${ path }\n`
	);
} );

it.each( [
	[ 'Lifecycle_Test', 'test:php' ],
	[ 'find-test', 'test:unit' ],
	[ 'release.spec', 'test:e2e' ],
] )( 'runs %s with %s', ( name, script ) => {
	expect( findTest( name, listTestFiles() ).script ).toBe( script );
} );
