import { siteSettings } from './site/settings.mjs';
import { command } from './system/command.mjs';
import { findMysql } from './system/requirements.mjs';
import { runSideBySide } from './system/side-by-side.mjs';
import { prepareChecks } from './testing/prepare.mjs';

const NETWORK_TESTS =
	'Access|Permissions|Users|Entries|Lifecycle|Site_Health|share_the_lock';

await command( async ( args ) => {
	const all = args.includes( '--all' );
	const { engine } = siteSettings();
	const mysql = findMysql();
	/** @type {Set<import('./site/settings.mjs').Engine>} */
	const engines = new Set( [ engine ] );
	if ( all ) {
		engines.add( 'mariadb' );
	}
	if ( mysql ) {
		engines.add( 'mysql' );
	}

	await prepareChecks( 'browser', ...engines );

	const extra = [
		{ name: 'two web nodes', args: [ 'test:nodes' ] },
		{
			name: 'PHP tests on a network',
			args: [ 'test:php', '--', '--filter', NETWORK_TESTS ],
			env: { ROWFERRY_DB: 'mariadb', ROWFERRY_MULTISITE: '1' },
		},
	];
	await runSideBySide( [
		{ name: 'browser tests', args: [ 'test:e2e' ] },
		...( all ? extra : [] ),
		{ name: 'linters and type checkers', args: [ 'lint' ] },
		...[ ...engines ].map( ( name ) => ( {
			name: `PHP tests on ${ name }`,
			args: [
				'test:php',
				'--',
				`--log-junit=.cache/php-tests-${ name }.xml`,
			],
			env: { ROWFERRY_DB: name },
		} ) ),
		{ name: 'unit tests', args: [ 'test:unit' ] },
	] );

	if ( ! mysql ) {
		console.log(
			'Skipped the PHP tests on MySQL, which is not installed. Put its mysqld on PATH, or name it in MYSQLD_PATH.'
		);
	}
} );
