import { once } from 'node:events';
import { createServer } from 'node:net';
import puppeteer from 'puppeteer-core';

/**
 * Starts Firefox with a new profile, so that it reaches nothing but loopback: it looks up no names, and sends
 * every other request to a proxy of ours, which hangs up.
 *
 * @param {string} program   The path of Firefox.
 * @param {string} downloads The folder for downloaded files.
 */
export async function startFirefox( program, downloads ) {
	const proxy = createServer( ( socket ) => socket.destroy() );
	await once( proxy.listen( 0, '127.0.0.1' ), 'listening' );
	proxy.unref();
	const { port } = /** @type {import('node:net').AddressInfo} */ (
		proxy.address()
	);

	const browser = await puppeteer.launch( {
		browser: 'firefox',
		executablePath: program,
		defaultViewport: { width: 1400, height: 900 },
		timeout: 120_000,
		extraPrefsFirefox: {
			'network.proxy.type': 1,
			'network.proxy.http': '127.0.0.1',
			'network.proxy.http_port': port,
			'network.proxy.ssl': '127.0.0.1',
			'network.proxy.ssl_port': port,
			'network.proxy.failover_direct': false,
			'network.proxy.allow_bypass': false,
			'network.dns.disabled': true,
			'network.trr.mode': 5,
			'network.captive-portal-service.enabled': false,
			'network.connectivity-service.enabled': false,
			'browser.download.folderList': 2,
			'browser.download.dir': downloads,
			'browser.download.alwaysOpenPanel': false,
		},
	} );
	browser.once( 'disconnected', () => proxy.close() );
	return browser;
}
