/**
 * The folders of src/, from the top layer down. A folder may import only from the lines below its own, so neither
 * from a line above nor from another folder on its line. A `test/` folder counts as part of its parent.
 */
export const TYPESCRIPT_LAYERS = [
	[ 'screens/import', 'screens/export', 'screens/bulk-action' ],
	[ 'screens/import/review', 'screens/import/done' ],
	[
		'screens/import/choose',
		'screens/import/map',
		'screens/import/resume',
		'screens/import/run',
	],
	[ 'screens/import/map/unknown' ],
	[
		'screens/import/map/values',
		'screens/import/map/content',
		'screens/import/map/lists',
	],
	[ 'screens/import/shared', 'screens/history' ],
	[ 'screens/shared', 'screens/import/map/formulas' ],
	[ 'components', 'components/compat', 'cli', 'worker' ],
	[ 'runner', 'export' ],
	[ 'review' ],
	[ 'client' ],
	[ 'messages' ],
	[ 'messages/reading' ],
	[ 'guess' ],
	[ 'recipe' ],
	[ 'recipe/pattern', 'recipe/formula' ],
	[ 'formats/csv' ],
	[ 'values', 'api' ],
];

/** @param {string} folder */
const filesIn = ( folder ) => [ `src/${ folder }/*`, `src/${ folder }/test/*` ];

/** @return {Object[]} The layers as zones of ESLint's rule `import/no-restricted-paths`. */
export function restrictedZones() {
	return TYPESCRIPT_LAYERS.flatMap( ( layer, index ) => {
		const sameOrAbove = TYPESCRIPT_LAYERS.slice( 0, index + 1 ).flat();

		return layer.map( ( folder ) => ( {
			target: filesIn( folder ),
			from: sameOrAbove
				.filter( ( other ) => other !== folder )
				.flatMap( filesIn ),
			message: `src/${ folder }/ may import only from the layers below it in tools/layers/typescript.mjs.`,
		} ) );
	} );
}
