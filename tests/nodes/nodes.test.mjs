import assert from 'node:assert/strict';
import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, describe, test } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { expectCsv, post, writeCsv } from '../../tools/bench/workload.mjs';
import { exitOnSignals } from '../../tools/system/command.mjs';
import { capture } from '../../tools/system/run.mjs';
import { CRON_RACE, SKIP_SCHEDULER, startCluster } from './cluster.mjs';

const ROWS = 400;
const LARGE = Number( process.env.ROWFERRY_ROWS ?? 1500 );
// Between a post and its custom fields, once the job is well under way.
const IN_A_ROW = '/^INSERT INTO `?wp_postmeta.*SKU-[23]\\d\\d/s';

exitOnSignals();

for ( const queue of [ 'WP-Cron', 'Action Scheduler' ] ) {
	const skip = queue !== 'WP-Cron' && SKIP_SCHEDULER;

	describe( `two nodes with ${ queue }`, { skip }, () => {
		let cluster;

		const file = ( name ) => join( cluster.nodes[ 0 ].home, name );

		async function call( path, body, url = cluster.url ) {
			const response = await fetch( `${ url }/?rest_route=${ path }`, {
				method: body ? 'POST' : 'GET',
				body: JSON.stringify( body ),
				headers: {
					authorization: `Basic ${ btoa( `admin:${ cluster.password }` ) }`,
					'content-type': 'application/json',
				},
			} );
			const data = await response.json();

			assert.equal( response.status, 200, JSON.stringify( data ) );
			assert.equal(
				response.headers.get( 'x-shared-cache' ),
				process.env.REDIS_CACHE_DIR ? '1' : '0'
			);
			return data;
		}

		// As each node's caches have it: the newest post, and the first category's count.
		function seen() {
			return Promise.all(
				cluster.nodes.map( async ( { url } ) => [
					(
						await call( '/wp/v2/posts&per_page=1', undefined, url )
					)[ 0 ]?.title.rendered,
					(
						await call(
							'/wp/v2/categories&slug=category-1',
							undefined,
							url
						)
					)[ 0 ]?.count,
				] )
			);
		}

		async function emptySite( hurry ) {
			await cluster.php(
				`foreach ( array( 'posts', 'postmeta', 'comments', 'term_relationships' ) as $table ) { $wpdb->query( "TRUNCATE {$wpdb->$table}" ); }
				$wpdb->query( "UPDATE {$wpdb->term_taxonomy} SET count = 0" ); wp_cache_flush();`
			);
			for ( const { home } of cluster.nodes ) {
				( hurry
					? writeFileSync
					: ( path ) => rmSync( path, { force: true } ) )(
					join( home, 'hurry' ),
					''
				);
			}
			await seen();
		}

		// Kills whichever node first comes to a query, while some work runs, and starts it again.
		async function withKill( pattern, work ) {
			let working = true;
			const kill = async () => {
				while ( working ) {
					const node = cluster.nodes.find( ( { home } ) =>
						existsSync( join( home, 'held' ) )
					);

					if ( node ) {
						cluster.nodes.forEach( ( { home } ) =>
							rmSync( join( home, 'hold' ) )
						);
						await node.server.stop();
						rmSync( join( node.home, 'held' ) );
						return node.start();
					}
					await setTimeout( 50 );
				}
				assert.fail( 'No node came to the point of the kill.' );
			};

			cluster.nodes.forEach( ( { home } ) =>
				writeFileSync( join( home, 'hold' ), pattern )
			);

			const result = work().finally( () => ( working = false ) );

			return ( await Promise.all( [ result, kill() ] ) )[ 0 ];
		}

		// A worker on each node, until the table says that nothing is queued. Nobody asks the site how it goes.
		async function runWorkers() {
			const path =
				queue === 'WP-Cron' ? '/wp-cron.php' : '/?run_scheduler';
			let done = false;
			const workers = cluster.nodes.map( async ( { url } ) => {
				while ( ! done ) {
					await fetch( url + path ).then(
						( response ) => response.text(),
						() => {}
					);
					await setTimeout( 300 );
				}
			} );

			try {
				while (
					await cluster.php(
						`return (int) $wpdb->get_var( "SELECT COUNT(*) FROM wp_rowferry_tasks WHERE state = 'queued'" );`
					)
				) {
					await setTimeout( 1000 );
				}
			} finally {
				done = true;
				await Promise.all( workers );
			}
		}

		async function queueImport( rows, options ) {
			const settings = {
				target: 'posts',
				type: 'post',
				fields: Object.keys( post( 1 ) ),
				options,
			};
			const { id } = await call( '/rowferry/v1/jobs', {
				settings,
				rows,
			} );

			for ( let first = 1; first <= rows; first += 1000 ) {
				await call( `/rowferry/v1/jobs/${ id }/staged`, {
					upload: 'one',
					rows: Array.from(
						{ length: Math.min( 1000, rows - first + 1 ) },
						( _, at ) => ( {
							row: first + at + 1,
							cells: Object.values( post( first + at ) ),
						} )
					),
				} );
			}
			await call( `/rowferry/v1/jobs/${ id }/queue`, {} );
			if ( queue !== 'WP-Cron' ) {
				assert.equal(
					await cluster.php(
						"return as_has_scheduled_action( 'rowferry_step' );"
					),
					true
				);
			}
			return id;
		}

		// The site holds each row once, as a background export shows.
		async function expectSite( rows, run = runWorkers ) {
			const { id } = await call( '/rowferry/v1/export/tasks', {
				target: 'posts',
				type: 'post',
			} );

			await run();
			await cluster.php(
				`$file = fopen( $args[1], 'w' );
				foreach ( ( new Rowferry\\Background\\Task_Chunks( Rowferry\\Background\\Tasks::find( $args[0] ), 'file' ) )->read() as $part ) { fwrite( $file, $part ); }`,
				[ id, file( 'out.csv' ) ]
			);
			await expectCsv( file( 'out.csv' ), rows, post );
			assert.deepEqual(
				await seen(),
				Array( 2 ).fill( [ `Post number ${ rows }`, rows / 50 ] )
			);
			assert.equal(
				await cluster.php(
					'return (int) $wpdb->get_var( "SELECT COUNT(*) FROM wp_postmeta" );'
				),
				rows * 5
			);
			assert.equal( cluster.log().replace( CRON_RACE, '' ), '' );
		}

		before( async () => void ( cluster = await startCluster( queue ) ) );
		after( () => cluster?.stop() );

		test(
			`${ LARGE } rows go in and out under the servers' limits of 30 seconds and 128 MB`,
			{ timeout: 600_000 + LARGE * 30 },
			async () => {
				await emptySite( false );
				await queueImport( LARGE, {
					fast: process.env.ROWFERRY_FAST ?? '1',
				} );
				await runWorkers();
				await expectSite( LARGE );
			}
		);

		test(
			'batches alternate between the nodes, and one is killed',
			{ timeout: 600_000 },
			async () => {
				await emptySite( true );

				const args = [
					process.env.ROWFERRY_CLI,
					'import',
					writeCsv( file( 'in.csv' ), ROWS, post ),
					'--url',
					cluster.url,
					'--user=admin',
					'--json',
				];
				const result = await withKill( IN_A_ROW, () =>
					capture( process.execPath, args, {
						env: { ROWFERRY_PASSWORD: cluster.password },
					} )
				);

				assert.equal( JSON.parse( result ).created, ROWS );
				assert.ok(
					cluster.nodes.every( ( { batches } ) => batches > 1 )
				);
				await expectSite( ROWS );
			}
		);

		for ( const fast of [ '0', '1' ] ) {
			test(
				`a worker is killed in an import with fast=${ fast }, and in an export`,
				{ timeout: 600_000 },
				async () => {
					await emptySite( true );

					const job = await queueImport( ROWS, { fast } );

					await withKill( IN_A_ROW, runWorkers );

					const { state, counts } = await call(
						`/rowferry/v1/jobs/${ job }`
					);

					assert.deepEqual(
						[ state, counts.create ],
						[ 'done', ROWS ]
					);
					// After a page is stored, and before the progress is.
					await expectSite( ROWS, () =>
						withKill( '/progress = .*rows\\D+100,/', runWorkers )
					);
				}
			);
		}
	} );
}
