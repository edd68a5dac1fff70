// Takes a list of templates with files on standard input, and prints the rows that the TypeScript makes of each.
const { readFileSync } = require( 'node:fs' );
const load = require( '../../tools/require-typescript.cjs' );

const { runRecipe } = load( 'review/test/run-recipe' );
const { isSharedPattern } = load( 'recipe/pattern/index' );
const { mistakeOf } = load( 'review/test/word-mistake' );
const input = JSON.parse( readFileSync( 0, 'utf8' ) );
const { recipes, patterns = [], formulas = [], headers } = input;

Promise.all( recipes.map( runRecipe ) ).then( ( results ) =>
	process.stdout.write(
		JSON.stringify( {
			rows: results.map( ( { rows } ) => rows ),
			shared: patterns.map( isSharedPattern ),
			mistakes: formulas.map( ( /** @type {string} */ formula ) =>
				mistakeOf( formula, headers )
			),
		} )
	)
);
