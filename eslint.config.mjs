import wordpress from '@wordpress/eslint-plugin';

const OUTER_LAYERS = {
	regex: '^(react(-dom)?|@wordpress/(components|element))(/|$)|^\\..*/(screens|components)(/|$)',
	message: 'Imports point inward: only screens/ and components/ know React.',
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
		files: [ 'src/{api,client,export,runner,review,messages,cli}/**' ],
		rules: {
			'no-restricted-imports': [
				'error',
				{ patterns: [ OUTER_LAYERS ] },
			],
		},
	},
	{
		files: [ 'src/{formats,values,recipe,guess}/**' ],
		rules: {
			'no-restricted-imports': [
				'error',
				{ patterns: [ OUTER_LAYERS, WORDPRESS_PACKAGES ] },
			],
		},
	},
	{
		files: [ 'tools/**' ],
		rules: { 'no-console': 'off' },
	},
];
