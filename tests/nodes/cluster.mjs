import { once } from 'node:events';
import { copyFileSync, cpSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer, request } from 'node:http';
import { join } from 'node:path';
import { freeUrl, serve } from '../../tools/site/server.mjs';
import { createSite, runScript } from '../../tools/site/site.mjs';
import { startService } from '../../tools/system/service.mjs';
import { temporaryFolder } from '../../tools/system/temporary-folder.mjs';
import { getCore } from '../../tools/wordpress/core.mjs';

export const SKIP_SCHEDULER =
	! process.env.ACTION_SCHEDULER_DIR && 'ACTION_SCHEDULER_DIR is not set';

// What core logs when two requests take the same event off WP-Cron's list.
export const CRON_RACE =
	/^.*Cron (un|re)schedule event error .*could_not_set.*\n/gm;

export function addScheduler( site ) {
	writeFileSync(
		join( site.dir, 'wp-content/mu-plugins/queue.php' ),
		`<?php require ${ JSON.stringify( join( process.env.ACTION_SCHEDULER_DIR, 'action-scheduler.php' ) ) };`
	);
}

// Two web roots and two PHP servers behind a balancer. They share MariaDB, and Redis if its drop-in is at hand.
export async function startCluster( queue ) {
	const nodes = [];
	const balancer = await balance( nodes );
	const url = `http://127.0.0.1:${ balancer.address().port }`;
	const site = await createSite( {
		core: await getCore(),
		engine: 'mariadb',
		url,
	} );
	const redis = process.env.REDIS_CACHE_DIR && ( await addRedis( site ) );
	const plugins = join( site.dir, 'wp-content/mu-plugins' );
	const php = async ( code, args = null ) =>
		JSON.parse( await runScript( site, 'evaluate.php', { code, args } ) );

	copyFileSync(
		join( import.meta.dirname, 'node.php' ),
		join( plugins, 'node.php' )
	);
	if ( queue === 'Action Scheduler' ) {
		addScheduler( site );
	}

	const password = await php(
		"return WP_Application_Passwords::create_new_application_password( 1, array( 'name' => 'Test' ) )[0];"
	);

	for ( let index = 0; index < 2; index++ ) {
		const home = temporaryFolder( 'node' ).path;
		const node = {
			...site,
			home,
			dir: join( home, 'www' ),
			url: await freeUrl(),
			batches: 0,
		};

		cpSync( site.dir, node.dir, {
			recursive: true,
			verbatimSymlinks: true,
		} );
		node.start = async () => void ( node.server = await serve( node ) );
		await node.start();
		nodes.push( node );
	}

	return {
		url,
		nodes,
		php,
		password,
		log: () => readFileSync( site.log, 'utf8' ),
		async stop() {
			balancer.closeAllConnections();
			balancer.close();
			await Promise.all( nodes.map( ( { server } ) => server.stop() ) );
			await redis?.stop();
			await site.destroy();
		},
	};
}

// Takes the nodes in turn, and answers as a gateway does for one that is down.
async function balance( nodes ) {
	let turn = 0;
	const server = createServer( ( incoming, outgoing ) => {
		const node = nodes[ turn++ % nodes.length ];
		const { method, headers, url } = incoming;
		const onward = request(
			node.url + url,
			{ method, headers, agent: false },
			( answer ) =>
				answer.pipe(
					outgoing.writeHead( answer.statusCode, answer.headers )
				)
		);

		node.batches += Number( url.includes( 'batches' ) );
		incoming
			.pipe( onward )
			.on( 'error', () => outgoing.writeHead( 502 ).end() );
	} );

	await once( server.listen( 0, '127.0.0.1' ), 'listening' );
	return server;
}

async function addRedis( site ) {
	const folder = temporaryFolder( 'redis', '/tmp' ).path;
	const socket = join( folder, 'socket' );
	const config = join( site.dir, 'wp-config.php' );

	copyFileSync(
		join( process.env.REDIS_CACHE_DIR, 'includes/object-cache.php' ),
		join( site.dir, 'wp-content/object-cache.php' )
	);
	writeFileSync(
		config,
		readFileSync( config, 'utf8' ).replace(
			'<?php',
			`<?php define( 'WP_REDIS_SCHEME', 'unix' ); define( 'WP_REDIS_PATH', '${ socket }' );`
		)
	);
	return startService(
		'redis-server',
		[
			'--port',
			'0',
			'--unixsocket',
			socket,
			'--save',
			'',
			'--dir',
			folder,
		],
		{ address: { path: socket }, log: join( folder, 'log' ) }
	);
}
