import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { BASELINES, CASES } from './bench/cases.mjs';
import { CORNERS } from './bench/corners.mjs';
import { startRig } from './bench/rig.mjs';
import { printTable } from './bench/table.mjs';
import { command } from './system/command.mjs';
import { requireSystem } from './system/requirements.mjs';
import { getCore } from './wordpress/core.mjs';

const SCENARIOS = { ...CASES, ...CORNERS };

await command( async ( args ) => {
	const { values, positionals } = parseArgs( {
		args,
		options: { quick: { type: 'boolean' } },
		allowPositionals: true,
	} );
	const names = positionals.length ? positionals : Object.keys( SCENARIOS );
	const unknown = names.find( ( name ) => ! ( name in SCENARIOS ) );

	if ( unknown ) {
		throw new Error(
			`There is no case "${ unknown }". Use any of: ${ Object.keys( SCENARIOS ).join( ', ' ) }.`
		);
	}
	await requireSystem( 'mariadb' );

	const core = await getCore();
	const rig = await startRig( core );

	try {
		console.log(
			`WordPress ${ core.version }, ${ await rig.versions() }, Node ${ process.versions.node }, ${ cpus().length } × ${ cpus()[ 0 ]?.model }.`
		);
		for ( const [ name, scenario ] of Object.entries( SCENARIOS ) ) {
			if ( ! names.includes( name ) ) {
				continue;
			}
			// The baseline runs before each case and its best run counts, so that a slow moment cannot flatter
			// Rowferry.
			if ( scenario.baseline ) {
				await rig.reset();
				await BASELINES[ scenario.baseline ]( rig );
			}
			for ( const factor of values.quick ? [ 1 ] : [ 1, 10 ] ) {
				await rig.reset();
				await scenario.run( rig, scenario.size * factor );
			}
		}
	} finally {
		printTable( rig.results );
		await rig.stop();
	}
} );
