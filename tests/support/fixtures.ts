import {
	test as base,
	expect,
	request,
	type APIRequestContext,
} from '@playwright/test';
import { freeUrl, serve } from '../../tools/site/server.mjs';
import { ADMIN, createSite, type Site } from '../../tools/site/site.mjs';
import { run } from './run';
import { TestSite } from './test-site';

type Session = Awaited< ReturnType< APIRequestContext[ 'storageState' ] > >;

interface TestFixtures {
	/** As freshly installed, whatever the test before did. */
	site: TestSite;
	/** Lets matching console errors, uncaught errors and PHP log entries pass. Any other fails the test. */
	allowErrors: ( ...patterns: RegExp[] ) => void;
}

interface WorkerFixtures {
	served: { site: TestSite; session: Session };
}

export const test = base.extend< TestFixtures, WorkerFixtures >( {
	served: [
		async ( {}, provide ) => {
			const { core, engine, multisite, zip } = run;
			const installed = await createSite( {
				core,
				engine,
				multisite,
				zip,
				url: await freeUrl(),
			} );
			const cleanUp = await prepare( installed );
			const server = await serve( installed );
			const site = new TestSite( installed );
			// The session is in the database, so it has to be there before the snapshot.
			const session = await logIn( site.url );
			await site.snapshot();

			await provide( { site, session } );

			await server.stop();
			await cleanUp?.();
			await installed.destroy();
		},
		{ scope: 'worker', timeout: run.preparation ? 600_000 : 120_000 },
	],

	async site( { served }, provide ) {
		await served.site.reset();
		await provide( served.site );
	},

	baseURL: ( { served }, provide ) => provide( served.site.url ),

	storageState: ( { served }, provide ) => provide( served.session ),

	allowErrors: [
		async ( { site, context }, provide ) => {
			const allowed: RegExp[] = [];
			const errors: string[] = [];
			context.on( 'console', ( message ) => {
				if ( message.type() === 'error' ) {
					errors.push(
						`${ message.text() } (${ message.location().url })`
					);
				}
			} );
			context.on( 'weberror', ( event ) =>
				errors.push( event.error().stack || String( event.error() ) )
			);

			await provide( ( ...patterns ) => allowed.push( ...patterns ) );

			const unexpected = [ ...errors, ...site.logEntries() ].filter(
				( error ) =>
					! allowed.some( ( pattern ) => pattern.test( error ) )
			);
			expect(
				unexpected,
				"errors in the browser or in PHP's log"
			).toEqual( [] );
		},
		{ auto: true },
	],
} );

export { expect };

/** The path of the `rowferry` command that this run built. */
export const CLI = run.cli;

async function prepare(
	site: Site
): Promise< ( () => Promise< void > ) | undefined > {
	if ( ! run.preparation ) {
		return undefined;
	}
	const { prepareSite } = await import( run.preparation );

	return prepareSite( site );
}

async function logIn( url: string ): Promise< Session > {
	const client = await request.newContext();
	const response = await client.post( `${ url }/wp-login.php`, {
		form: { log: ADMIN.login, pwd: ADMIN.password },
	} );
	expect( response.url(), 'where logging in leads' ).toContain(
		'/wp-admin/'
	);
	const session = await client.storageState();
	await client.dispose();
	return session;
}
