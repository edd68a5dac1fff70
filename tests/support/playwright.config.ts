import { defineConfig } from '@playwright/test';
import { run } from './run';

export default defineConfig( {
	testDir: '../e2e',
	testMatch: '*.spec.ts',
	outputDir: run.results,
	// Specs are compiled to CommonJS, in which the tools would lose import.meta. Node loads them as they are.
	build: { external: [ '**/*.mjs' ] },
	// Each worker installs and serves a site of its own, so --workers=N is safe where there are cores for it.
	workers: 1,
	// PHP as WebAssembly is several times slower.
	timeout: process.env.ROWFERRY_PHP ? 300_000 : 120_000,
	expect: { timeout: 15_000 },
	forbidOnly: !! process.env.CI,
	reporter: 'list',
	use: {
		viewport: { width: 1400, height: 900 },
		screenshot: 'only-on-failure',
		launchOptions: {
			executablePath: run.chromium,
			args: [
				'--disable-background-networking',
				'--disable-component-update',
				'--disable-sync',
				'--disable-quic',
				'--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
			],
		},
	},
} );
