import wordpress from '@wordpress/eslint-plugin';
import { restrictedZones } from './tools/layers/typescript.mjs';

const REACT = {
	regex: '^(react(-dom)?|@wordpress/(components|element))(/|$)',
	message: 'Only screens/ and components/ may use React.',
};

const WORDPRESS_PACKAGES = {
	regex: '^@wordpress/',
	message:
		'This code runs in a worker, which has no WordPress scripts. Return a code, and word it on the page.',
};

export default [
	{ ignores: [ '.cache', 'build', 'dist', 'test-results', 'vendor' ] },
	...wordpress.configs.recommended,
	{
		linterOptions: { reportUnusedDisableDirectives: 'error' },
		rules: {
			'@wordpress/i18n-text-domain': [
				'error',
				{ allowedTextDomain: 'rowferry' },
			],
			// A docblock adds only what the signature cannot.
			'jsdoc/require-param': 'off',
			'jsdoc/require-property-description': 'off',
			'jsdoc/check-param-names': [
				'error',
				{ disableMissingParamChecks: true, checkDestructured: false },
			],
			// tsc knows the types.
			'jsdoc/no-undefined-types': 'off',
		},
	},
	{
		files: [ '**/*.{ts,tsx}' ],
		rules: { '@typescript-eslint/no-explicit-any': 'error' },
	},
	{
		files: [ 'src/**' ],
		rules: {
			// The rule below does not see a type that is imported in place.
			'no-restricted-syntax': [ 'error', 'TSImportType' ],
			'import/no-restricted-paths': [
				'error',
				{ basePath: import.meta.dirname, zones: restrictedZones() },
			],
		},
	},
	{
		files: [ 'src/**' ],
		ignores: [ 'src/{screens,components}/**' ],
		rules: {
			'no-restricted-imports': [ 'error', { patterns: [ REACT ] } ],
		},
	},
	{
		files: [
			'src/{guess,recipe,formats,values,api}/**',
			'src/review/passes.ts',
			'src/worker/{worker,protocol}.ts',
		],
		rules: {
			'no-restricted-imports': [
				'error',
				{ patterns: [ REACT, WORDPRESS_PACKAGES ] },
			],
		},
	},
	{
		files: [ 'tools/**' ],
		rules: { 'no-console': 'off' },
	},
];
