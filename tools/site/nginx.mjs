import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { findProgram } from '../system/find-program.mjs';
import { findPhpFpm } from '../system/requirements.mjs';
import { startService } from '../system/service.mjs';

const IS_ROOT = process.getuid?.() === 0;

const FASTCGI_PARAMS = {
	SCRIPT_FILENAME: '$document_root$fastcgi_script_name',
	SCRIPT_NAME: '$fastcgi_script_name',
	DOCUMENT_ROOT: '$document_root',
	QUERY_STRING: '$query_string',
	REQUEST_METHOD: '$request_method',
	REQUEST_URI: '$request_uri',
	CONTENT_TYPE: '$content_type',
	CONTENT_LENGTH: '$content_length',
	REMOTE_ADDR: '$remote_addr',
	SERVER_NAME: '$host',
	SERVER_PORT: '$server_port',
	SERVER_PROTOCOL: '$server_protocol',
	SERVER_SOFTWARE: 'nginx/$nginx_version',
};

/**
 * Serves a site with nginx and PHP-FPM. No limit is set here, so nginx has its own (1 MB a body, 60 seconds for PHP to
 * answer), and PHP has those of the system's php.ini for FPM. access.log, beside the web root, lists each request.
 *
 * @param {import('./site.mjs').Site}      site
 * @param {{ host: string, port: number }} address
 */
export async function serveWithNginx( site, address ) {
	const socket = join( site.home, 'fpm.sock' );
	const fpmFile = join( site.home, 'fpm.conf' );
	const nginxFile = join( site.home, 'nginx.conf' );
	writeFileSync( fpmFile, fpmConfig( site.home, socket ) );
	writeFileSync( nginxFile, nginxConfig( site, address, socket ) );

	const fpm = await startService(
		( await findPhpFpm() ) ?? 'php-fpm',
		[
			'--nodaemonize',
			'--allow-to-run-as-root',
			'--fpm-config',
			fpmFile,
			// PHP-FPM keeps its code in memory, and not in the files that the tests' other processes share.
			'--define=opcache.file_cache=',
			'--define=opcache.file_cache_only=0',
		],
		{ address: { path: socket }, log: join( site.home, 'fpm.log' ) }
	);
	const nginx = await startService(
		findProgram( 'nginx' ) ?? 'nginx',
		[ '-p', site.home, '-c', nginxFile, '-e', 'stderr' ],
		{ address, log: join( site.home, 'server.log' ) }
	);

	return {
		ended: Promise.race( [ nginx.ended, fpm.ended ] ),
		async stop() {
			await nginx.stop();
			await fpm.stop();
		},
	};
}

/**
 * @param {string} home
 * @param {string} socket
 */
function fpmConfig( home, socket ) {
	return `[global]
error_log = "${ home }/fpm-errors.log"
[site]
${ IS_ROOT ? 'user = root' : '' }
listen = "${ socket }"
pm = static
pm.max_children = 5
php_admin_value[auto_prepend_file] = "${ import.meta.dirname }/php/request-lock.php"
php_admin_value[opcache.revalidate_freq] = 0
`;
}

/**
 * @param {import('./site.mjs').Site}      site
 * @param {{ host: string, port: number }} address
 * @param {string}                         socket
 */
function nginxConfig( site, { host, port }, socket ) {
	const temporaryFolders = [
		'client_body',
		'fastcgi',
		'proxy',
		'scgi',
		'uwsgi',
	].map( ( kind ) => `${ kind }_temp_path ${ kind };` );
	const params = Object.entries( FASTCGI_PARAMS ).map(
		( [ name, value ] ) => `fastcgi_param ${ name } ${ value };`
	);

	return `daemon off;
${ IS_ROOT ? 'user root;' : '' }
pid nginx.pid;
events {}
http {
	types { text/css css; text/javascript js; image/svg+xml svg; }
	gzip on;
	log_format short '$status $request_method $request_uri';
	access_log access.log short;
	${ temporaryFolders.join( '\n' ) }
	server {
		listen ${ host }:${ port };
		root "${ site.dir }";
		index index.php;
		location / { try_files $uri $uri/ /index.php?$args; }
		location ~ \\.php$ {
			try_files $uri =404;
			${ params.join( '\n' ) }
			fastcgi_pass "unix:${ socket }";
		}
	}
}
`;
}
