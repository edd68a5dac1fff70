import { expectCount, expectCsv, post, price, writeCsv } from './workload.mjs';

/** @typedef {import('./rig.mjs').Rig} Rig */

/**
 * @typedef {Object} Scenario
 * @property {number}                                      size       The smaller of the case's two sizes.
 * @property {keyof typeof BASELINES}                      [baseline]
 * @property {( rig: Rig, size: number ) => Promise<void>} run        On an empty site.
 */

// The plain loop slows down as the site grows, so its smallest size is the hardest to beat.
const PLAIN_ROWS = 2000;
const TABLE_ROWS = 100_000;

export const BASELINES = {
	/** @param {Rig} rig */
	async 'Plain import'( rig ) {
		const file = writeCsv( rig.path( 'in.csv' ), PLAIN_ROWS, post );

		await rig.measure( { name: 'Plain import', rows: PLAIN_ROWS }, () =>
			rig.script( 'plain-import.php', file )
		);
		await expectPosts( rig, PLAIN_ROWS );
	},

	/** @param {Rig} rig */
	async 'Plain inserts'( rig ) {
		const file = await prepareTable( rig, TABLE_ROWS );

		await rig.measure( { name: 'Plain inserts', rows: TABLE_ROWS }, () =>
			rig.script( 'plain-inserts.php', file )
		);
		await expectTable( rig, TABLE_ROWS );
	},
};

/** @type {Record<string, Scenario>} */
export const CASES = {
	default: {
		size: PLAIN_ROWS,
		baseline: 'Plain import',
		async run( rig, rows ) {
			const file = writeCsv( rig.path( 'in.csv' ), rows, post );
			const name = 'Default import';
			const { job } = await rig.measure(
				{ name, rows, against: 'Plain import' },
				() => rig.rowferry( 'import', file )
			);

			await expectPosts( rig, rows );
			await undo( rig, name, rows, job );
			await expectPosts( rig, 0 );
		},
	},

	fast: {
		size: 20_000,
		baseline: 'Plain import',
		async run( rig, rows ) {
			const file = writeCsv( rig.path( 'in.csv' ), rows, post );
			/**
			 * @param {string}   name
			 * @param {string[]} flags
			 */
			const run = ( name, ...flags ) =>
				rig.measure( { name, rows, against: 'Plain import' }, () =>
					rig.rowferry( 'import', file, ...flags )
				);

			expectCount(
				( await run( 'Dry run', '--dry-run' ) ).created,
				rows
			);

			const { job } = await run( 'Fast mode', '--fast' );

			await expectPosts( rig, rows );
			expectCount(
				( await run( 'Unchanged file again', '--match', 'meta:sku' ) )
					.unchanged,
				rows
			);
			await exportPosts( rig, rows );
			await undo( rig, 'Fast mode', rows, job );
			await expectPosts( rig, 0 );
		},
	},

	table: {
		size: TABLE_ROWS,
		baseline: 'Plain inserts',
		async run( rig, rows ) {
			const file = await prepareTable( rig, rows );
			const name = 'Custom table';
			const { job } = await rig.measure(
				{ name, rows, against: 'Plain inserts' },
				() =>
					rig.rowferry(
						'import',
						file,
						'--target',
						'table',
						'--type',
						'wp_prices'
					)
			);

			await expectTable( rig, rows );
			await undo( rig, name, rows, job );
			await expectTable( rig, 0 );
		},
	},
};

/**
 * @param {Rig}                rig
 * @param {string}             against The name of the import.
 * @param {number}             rows
 * @param {number | undefined} job
 */
async function undo( rig, against, rows, job ) {
	const { undone } = await rig.measure(
		{ name: `Undo of ${ against.toLowerCase() }`, rows, against },
		() => rig.rowferry( 'undo', String( job ) )
	);

	expectCount( undone, rows );
}

/**
 * @param {Rig}    rig
 * @param {number} rows
 */
async function exportPosts( rig, rows ) {
	const file = rig.path( 'out.csv' );

	if ( ! rig.has( 'Plain export' ) ) {
		await rig.measure( { name: 'Plain export', rows }, () =>
			rig.script( 'plain-export.php', file )
		);
		await expectCsv( file, rows, post );
	}
	await rig.measure(
		{ name: 'Export', rows, against: 'Plain export' },
		await rig.exportPosts( file )
	);
	await expectCsv( file, rows, post );
}

/**
 * After any import, the site has to hold exactly the workload. Plain SQL reads it, independently of Rowferry.
 *
 * @param {Rig}    rig
 * @param {number} rows
 */
async function expectPosts( rig, rows ) {
	await rig.script( 'dump.php', 'posts', rig.path( 'dump.csv' ) );
	await expectCsv( rig.path( 'dump.csv' ), rows, ( n ) => ( {
		...post( n ),
		post_name: `post-number-${ n }`,
		custom_fields: '5',
	} ) );
}

/**
 * @param {Rig}    rig
 * @param {number} rows
 */
async function prepareTable( rig, rows ) {
	await rig.php(
		"$wpdb->query( 'CREATE TABLE wp_prices (id bigint unsigned AUTO_INCREMENT PRIMARY KEY, sku varchar(32) NOT NULL UNIQUE, name varchar(100) NOT NULL, price decimal(8,2) NOT NULL, stock int NOT NULL, changed datetime NOT NULL)' );"
	);
	return writeCsv( rig.path( 'in.csv' ), rows, price );
}

/**
 * @param {Rig}    rig
 * @param {number} rows
 */
async function expectTable( rig, rows ) {
	await rig.script( 'dump.php', 'table', rig.path( 'dump.csv' ) );
	await expectCsv( rig.path( 'dump.csv' ), rows, price );
}
