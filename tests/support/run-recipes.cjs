// Takes a list of templates with files on standard input, and prints the rows that the TypeScript makes of each.
const { readFileSync } = require( 'node:fs' );
const load = require( '../../tools/require-typescript.cjs' );

const { runRecipe } = load( 'review/test/run-recipe' );
const { isSharedPattern } = load( 'recipe/pattern/index' );
const { recipes, patterns } = JSON.parse( readFileSync( 0, 'utf8' ) );

Promise.all( recipes.map( runRecipe ) ).then( ( results ) =>
	process.stdout.write(
		JSON.stringify( {
			rows: results.map( ( { rows } ) => rows ),
			shared: patterns.map( isSharedPattern ),
		} )
	)
);
