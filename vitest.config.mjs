import { defineConfig } from 'vitest/config';

export default defineConfig( {
	test: {
		include: [ 'src/**/*.test.{ts,tsx}', 'tools/**/*.test.mjs' ],
		testTimeout: 30_000,
	},
} );
