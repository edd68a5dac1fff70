import assert from 'node:assert/strict';
import { once } from 'node:events';
import {
	copyFileSync,
	existsSync,
	mkdirSync,
	readFileSync,
	rmSync,
	writeFileSync,
} from 'node:fs';
import { createServer, request } from 'node:http';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { freeUrl, serve } from '../../tools/site/server.mjs';
import { createSite, runScript } from '../../tools/site/site.mjs';
import { capture } from '../../tools/system/run.mjs';
import { getCore } from '../../tools/wordpress/core.mjs';
import { addScheduler, CRON_RACE } from './cluster.mjs';

export const TITLES = [ 'Post 1', 'Post 2', 'Post 3' ];
export const SERVER_LOGIN = `Basic ${ btoa( "guest:it's open" ) }`;

// What PHP 8 says of WordPress 6.1 as it compiles a network's functions.
const OLD_CORE = /^.*Deprecated: +Optional parameter .*ms-functions\.php.*\n/gm;

// A site as `npm start` makes it, behind a web server that can refuse requests.
export async function startSite( { multisite } ) {
	const inner = await freeUrl();
	const front = await startFront( inner );
	const site = await createSite( {
		core: await getCore(),
		url: front.url,
		cron: true,
		multisite,
	} );
	const run = async ( code, args = null ) =>
		JSON.parse( await runScript( site, 'evaluate.php', { code, args } ) );
	const php = ( code, args ) =>
		run( ( multisite ? 'switch_to_blog( 2 ); ' : '' ) + code, args );
	const url = front.url + ( multisite ? '/second' : '' );
	const prefix = multisite ? 'wp_2_' : 'wp_';
	const config = join( site.dir, 'wp-config.php' );
	const firstConfig = readFileSync( config, 'utf8' );
	const struck = join( site.home, 'struck' );

	copyFileSync(
		join( import.meta.dirname, 'unattended.php' ),
		join( site.dir, 'wp-content/mu-plugins/unattended.php' )
	);
	if ( multisite ) {
		await addSecondSite( site, run );
	}

	// A browser's session: behind a server's login, the Authorization header is taken.
	const { cookie, nonce } = await php(
		`$value = wp_generate_auth_cookie( 1, time() + 3600, 'logged_in' );
		$_COOKIE[ LOGGED_IN_COOKIE ] = $value;
		return array( 'cookie' => LOGGED_IN_COOKIE . '=' . rawurlencode( $value ), 'nonce' => wp_create_nonce( 'wp_rest' ) );`
	);
	const server = await serve( { ...site, url: inner } );

	// Without WordPress, which would start its cron.
	async function column( query ) {
		const code =
			'echo json_encode( ( new PDO( "sqlite:$argv[1]" ) )->query( $argv[2] )->fetchAll( PDO::FETCH_COLUMN ) );';

		return JSON.parse(
			await capture( 'php', [
				'-r',
				code,
				site.database.DB_DIR + site.database.DB_FILE,
				query,
			] )
		);
	}

	async function call( path, body ) {
		const response = await fetch(
			`${ url }/?rest_route=/rowferry/v1${ path }`,
			{
				method: body ? 'POST' : 'GET',
				body: JSON.stringify( body ),
				headers: {
					authorization: SERVER_LOGIN,
					cookie,
					'x-wp-nonce': nonce,
					'content-type': 'application/json',
				},
			}
		);
		const data = await response.json();

		assert.equal( response.status, 200, JSON.stringify( data ) );
		return data;
	}

	return {
		call,
		wasStruck: () => existsSync( struck ),
		log: () =>
			readFileSync( site.log, 'utf8' )
				.replace( CRON_RACE, '' )
				.replace( OLD_CORE, '' ),
		titles: () =>
			column(
				`SELECT post_title FROM ${ prefix }posts WHERE post_title LIKE 'Post %' ORDER BY ID`
			),

		async reset( {
			fault = '',
			scheduler,
			constant,
			refuses = () => false,
		} ) {
			front.refuses = refuses;
			rmSync( struck, { force: true } );
			rmSync( join( site.dir, 'wp-content/mu-plugins/queue.php' ), {
				force: true,
			} );
			if ( scheduler ) {
				addScheduler( site );
			}
			writeFileSync(
				config,
				constant
					? firstConfig.replace(
							"'DISABLE_WP_CRON', false",
							`'${ constant }', true`
						)
					: firstConfig
			);
			await php(
				`update_option( 'test_fault', $args );
				delete_transient( 'rowferry_loopback' );
				delete_transient( 'doing_cron' );
				$wpdb->query( "DELETE FROM {$wpdb->posts} WHERE post_title LIKE 'Post %'" );`,
				fault
			);
		},

		async queueImport() {
			const settings = {
				target: 'posts',
				type: 'post',
				fields: [ 'post_title' ],
			};
			const { id } = await call( '/jobs', {
				settings,
				rows: TITLES.length,
			} );

			for ( const [ index, title ] of TITLES.entries() ) {
				await call( `/jobs/${ id }/staged`, {
					upload: 'one',
					rows: [ { row: index + 2, cells: [ title ] } ],
				} );
			}
			return call( `/jobs/${ id }/queue`, {} );
		},

		async finished() {
			const deadline = Date.now() + 60_000;
			let states;

			do {
				await setTimeout( 300 );
				states = await column(
					`SELECT DISTINCT state FROM ${ prefix }rowferry_tasks`
				);
			} while ( states.includes( 'queued' ) && Date.now() < deadline );
			assert.deepEqual( states, [ 'done' ] );
		},

		async stop() {
			front.stop();
			await server.stop();
			await site.destroy();
		},
	};
}

async function addSecondSite( site, php ) {
	// Older releases of WordPress drop the colon before the port.
	await php(
		`$id = wp_insert_site( array( 'domain' => DOMAIN_CURRENT_SITE, 'path' => '/second/', 'user_id' => 1 ) );
		$wpdb->update( $wpdb->blogs, array( 'domain' => DOMAIN_CURRENT_SITE ), array( 'blog_id' => $id ) );
		update_blog_option( $id, 'siteurl', WP_HOME . '/second' );
		update_blog_option( $id, 'home', WP_HOME . '/second' );`
	);

	// In place of a network's rewrite rules.
	mkdirSync( join( site.dir, 'second' ) );
	for ( const name of [ 'index.php', 'wp-cron.php' ] ) {
		writeFileSync(
			join( site.dir, 'second', name ),
			`<?php require dirname( __DIR__ ) . '/${ name }';`
		);
	}
}

// The web server in front of PHP, which refuses some requests.
async function startFront( inner ) {
	const front = { refuses: () => false };
	const server = createServer( ( incoming, outgoing ) => {
		if ( front.refuses( incoming ) ) {
			outgoing.writeHead( 401 ).end();
			return;
		}

		const { method, headers, url } = incoming;
		const onward = request(
			inner + url,
			{ method, headers, agent: false },
			( answer ) =>
				answer.pipe(
					outgoing.writeHead( answer.statusCode, answer.headers )
				)
		);

		incoming.pipe( onward ).on( 'error', () => outgoing.destroy() );
	} );

	await once( server.listen( 0, '127.0.0.1' ), 'listening' );
	// Or a site that fails to start would keep the tests from ending.
	server.unref();
	return Object.assign( front, {
		url: `http://127.0.0.1:${ server.address().port }`,
		stop() {
			server.closeAllConnections();
			server.close();
		},
	} );
}
