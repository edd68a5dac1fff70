import { defineConfig } from '@playwright/test';
import base from '../support/playwright.config';

export default defineConfig( base, {
	testDir: '.',
	timeout: 600_000,
	projects: [
		{ name: 'nginx', testMatch: 'nginx.spec.ts' },
		{ name: 'firefox', testMatch: 'firefox.spec.ts' },
		{ name: 'libreoffice', testMatch: 'libreoffice.spec.ts' },
	],
} );
