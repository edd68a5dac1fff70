// Real servers that get no request but those that start a task. The tests read the database to see how it goes.
import assert from 'node:assert/strict';
import { after, before, describe, test } from 'node:test';
import { exitOnSignals } from '../../tools/system/command.mjs';
import { SKIP_SCHEDULER } from './cluster.mjs';
import { SERVER_LOGIN, startSite, TITLES } from './unattended-site.mjs';

const TIMEOUT = { timeout: 120_000 };

exitOnSignals();

describe( 'a site without visitors', () => {
	let site;

	before(
		async () => void ( site = await startSite( { multisite: false } ) )
	);
	after( () => site?.stop() );

	for ( const scheduler of [ false, true ] ) {
		const queue = scheduler ? 'Action Scheduler' : 'WP-Cron';
		const options = { ...TIMEOUT, skip: scheduler && SKIP_SCHEDULER };

		test(
			`${ queue }: an import and an export finish while another run holds the queue`,
			options,
			async () => {
				await site.reset( { fault: 'lock', scheduler } );
				await expectImportAndExport( site );
			}
		);

		test(
			`${ queue }: an import finishes after a step was killed`,
			options,
			async () => {
				await site.reset( { fault: 'kill', scheduler } );
				await site.queueImport();
				await expectImported( site );
				assert.ok( site.wasStruck() );
			}
		);
	}

	test(
		'an import finishes after the pause that follows a failed try',
		TIMEOUT,
		async () => {
			await site.reset( { fault: 'throw' } );
			await site.queueImport();
			await expectImported( site );
			assert.ok( site.wasStruck() );
		}
	);

	test(
		'the requests pass a login in front of the site, and a firewall by what `cron_request` adds',
		TIMEOUT,
		async () => {
			await site.reset( {
				fault: 'token',
				refuses: ( { url, headers } ) =>
					headers.authorization !== SERVER_LOGIN ||
					( url.includes( 'wp-cron.php' ) &&
						! url.includes( 'token=secret' ) ),
			} );
			await site.queueImport();
			await expectImported( site );
		}
	);

	test(
		'a blocked host is named at once, and the page’s own requests finish the import',
		TIMEOUT,
		async () => {
			await site.reset( {
				refuses: ( { url } ) => url.includes( 'wp-cron.php' ),
			} );

			let job = await site.queueImport();

			assert.match(
				job.background.stalled,
				/cannot send requests to itself \(HTTP 401 Unauthorized\)/
			);
			while ( job.state === 'running' ) {
				job = await site.call( `/jobs/${ job.id }/step`, {} );
			}
			await expectImported( site );
		}
	);

	test(
		'with DISABLE_WP_CRON, Action Scheduler still needs no visitor',
		{ ...TIMEOUT, skip: SKIP_SCHEDULER },
		async () => {
			await site.reset( {
				constant: 'DISABLE_WP_CRON',
				scheduler: true,
			} );
			await site.queueImport();
			await expectImported( site );
		}
	);
} );

describe( 'the second site of a network, without visitors', () => {
	let site;

	before(
		async () => void ( site = await startSite( { multisite: true } ) )
	);
	after( () => site?.stop() );

	test(
		'an import and an export finish with ALTERNATE_WP_CRON',
		TIMEOUT,
		async () => {
			await site.reset( {
				fault: 'lock',
				constant: 'ALTERNATE_WP_CRON',
			} );
			await expectImportAndExport( site );
		}
	);
} );

async function expectImported( site ) {
	await site.finished();
	assert.deepEqual( await site.titles(), TITLES );
	assert.equal( site.log(), '' );
}

async function expectImportAndExport( site ) {
	await site.queueImport();
	await site.call( '/export/tasks', { target: 'users', type: 'user' } );
	await expectImported( site );

	const { tasks } = await site.call( '/export/tasks' );

	assert.equal( tasks[ 0 ].rows, 1 );
}
