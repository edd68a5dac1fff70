import { expectCount, expectCsv, writeCsv } from './workload.mjs';

/** @typedef {import('./rig.mjs').Rig} Rig */
/** @typedef {import('./workload.mjs').Row} Row */

/**
 * Cases in which core's own cost for a row grows with the site. They compare the time per row at ten times the size.
 *
 * @type {Record<string, import('./cases.mjs').Scenario>}
 */
export const CORNERS = {
	titles: {
		size: 1000,
		async run( rig, rows ) {
			await create( rig, 'Posts with one title', rows, () => ( {
				post_title: 'Untitled',
				post_status: 'publish',
			} ) );
			expectCount(
				await count(
					rig,
					"COUNT(DISTINCT post_name) FROM wp_posts WHERE post_title = 'Untitled'"
				),
				rows
			);
		},
	},

	categories: {
		size: 500,
		async run( rig, rows ) {
			/** @param {number} n */
			const parent = ( n ) => Math.floor( ( n - 1 ) / 10 );
			/** @type {( n: number ) => string} */
			const path = ( n ) =>
				`${ parent( n ) ? `${ path( parent( n ) ) } > ` : '' }Shelf ${ n }`;
			const nested = 'COUNT(*) FROM wp_term_taxonomy WHERE parent > 0';

			await create(
				rig,
				'New nested categories',
				rows,
				( n ) => ( {
					name: `Shelf ${ n }`,
					parent: parent( n ) ? path( parent( n ) ) : '',
				} ),
				'--target=terms',
				'--type=category'
			);
			expectCount( await count( rig, nested ), rows - 10 );
			await rig.reset();
			await create(
				rig,
				'Posts, each in a new nested category',
				rows,
				( n ) => ( {
					post_title: `Post ${ n }`,
					'tax:category': path( n ),
				} )
			);
			expectCount( await count( rig, nested ), rows - 10 );
		},
	},

	columns: {
		size: 20,
		async run( rig, columns ) {
			const posts = 500;
			const file = writeCsv( rig.path( 'in.csv' ), posts, ( n ) => ( {
				post_title: `Post ${ n }`,
				...Object.fromEntries(
					Array.from( { length: columns }, ( _, key ) => [
						`meta:field_${ key }`,
						`Value ${ n }`,
					] )
				),
			} ) );
			const rows = posts * columns;

			await rig.measure(
				{ name: `Cells of 500 posts with many meta columns`, rows },
				() => rig.rowferry( 'import', file )
			);
			expectCount(
				await count(
					rig,
					"COUNT(*) FROM wp_postmeta WHERE meta_key LIKE 'field%'"
				),
				rows
			);
		},
	},

	users: {
		size: 2000,
		async run( rig, rows ) {
			await create(
				rig,
				'Users with generated passwords',
				rows,
				( n ) => ( {
					user_email: `member${ n }@example.com`,
					display_name: `Member ${ n }`,
				} )
			);
			expectCount(
				await count(
					rig,
					'COUNT(DISTINCT user_pass) FROM wp_users WHERE ID > 1'
				),
				rows
			);
		},
	},

	large: {
		size: 20_000,
		async run( rig, posts ) {
			/** @param {number} n */
			const row = ( n ) => ( {
				post_title: `Post ${ n }`,
				'meta:field_1': `Value ${ n }`,
			} );
			const rows = posts / 10;
			const file = writeCsv( rig.path( 'in.csv' ), rows, ( n ) =>
				row( n * 10 )
			);

			await rig.script( 'fill.php', String( posts ) );
			for ( const [ field, label ] of Object.entries( {
				'meta:field_1': 'a custom field',
				post_title: 'the title',
			} ) ) {
				const { unchanged } = await rig.measure(
					{ name: `Matching a tenth of a site on ${ label }`, rows },
					() => rig.rowferry( 'import', file, '--match', field )
				);

				expectCount( unchanged, rows );
			}
			await rig.measure(
				{ name: 'Export with 20 custom fields', rows: posts },
				await rig.exportPosts( rig.path( 'out.csv' ) )
			);
			await expectCsv( rig.path( 'out.csv' ), posts, ( n ) => ( {
				...row( n ),
				'meta:field_20': `Value ${ n }`,
			} ) );
		},
	},
};

/**
 * @param {Rig}                  rig
 * @param {string}               name
 * @param {number}               rows
 * @param {( n: number ) => Row} make
 * @param {string[]}             flags
 */
async function create( rig, name, rows, make, ...flags ) {
	const file = writeCsv( rig.path( 'in.csv' ), rows, make );
	const { created } = await rig.measure( { name, rows }, () =>
		rig.rowferry( 'import', file, ...flags )
	);

	expectCount( created, rows );
}

/**
 * @param {Rig}    rig
 * @param {string} query What follows SELECT.
 * @return {Promise<number>} Its answer.
 */
function count( rig, query ) {
	return rig.php( 'return (int) $wpdb->get_var( "SELECT $args" );', query );
}
