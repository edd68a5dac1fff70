import { describe, expect, it } from 'vitest';
import { checkLayers } from './check-php.mjs';

const LAYERS = [ [ 'Rest', 'Cli' ], [ 'Cli/Terminal' ], [ 'Api' ] ];
const INTERNAL = '/**\n * @internal\n */\n';

/** @type {( path: string, code: string ) => string[]} */
const check = ( path, code ) => checkLayers( { [ path ]: code }, LAYERS );

describe( 'the layers of the PHP code', () => {
	it.each( [
		[ 'a lower line', 'use Rowferry\\Api\\Plan;' ],
		[ 'its own folder', 'new \\Rowferry\\Cli\\Terminal\\Flags();' ],
		[ 'a comment', '// See Rowferry\\Rest\\Routes.' ],
		[ 'its namespace', 'namespace Rowferry\\Cli\\Terminal;' ],
	] )( 'allow a name in %s', ( _, code ) => {
		expect( check( 'Cli/Terminal/Report.php', INTERNAL + code ) ).toEqual(
			[]
		);
	} );

	it.each( [
		[ 'a higher line', 'Cli/Terminal', 'use Rowferry\\Rest\\Routes;' ],
		[ 'the parent folder', 'Cli/Terminal', 'use Rowferry\\Cli\\Shell;' ],
		[ 'the same line', 'Cli', 'use Rowferry\\Rest\\Routes;' ],
		[ 'an expression', 'Cli', '\\Rowferry\\Rest\\Routes::add();' ],
		[ 'a string', 'Cli', '$name = "Rowferry\\\\Rest\\\\Routes";' ],
		[ 'a released name', 'Cli', 'use Rowferry\\Import\\Plan;' ],
		[ 'a group', 'Cli', 'use Rowferry\\Rest\\{Routes};' ],
	] )( 'refuse an import from %s', ( _, folder, code ) => {
		expect( check( `${ folder }/Any.php`, INTERNAL + code ) ).toEqual( [
			expect.stringContaining( 'not on a line below it' ),
		] );
	} );

	it( 'refuse a folder that has no line', () => {
		expect( check( 'Feeds/Feed.php', INTERNAL ) ).toEqual( [
			'Feeds/Feed.php: give Feeds/ a line in the layers.',
		] );
	} );

	it.each( [
		[ 'Api/Plan.php', INTERNAL, '@since' ],
		[ 'Rest/Routes.php', '/**\n * @since 0.1.0\n */', '@internal' ],
	] )( 'ask %s whether it is public', ( path, code, tag ) => {
		expect( check( path, code ) ).toEqual( [
			expect.stringContaining( `lacks ${ tag }` ),
		] );
	} );
} );
