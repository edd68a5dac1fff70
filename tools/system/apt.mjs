import { findProgram } from './find-program.mjs';
import { capture, run } from './run.mjs';

let listsAreFresh = false;

export function canInstallWithApt() {
	return process.getuid?.() === 0 && findProgram( 'apt-get' ) !== undefined;
}

/** Only root can refresh apt's lists; other users make do with the lists there are. */
export async function refreshAptLists() {
	if ( canInstallWithApt() && ! listsAreFresh ) {
		await run( 'apt-get', [ 'update', '-qq' ] );
		listsAreFresh = true;
	}
}

/** @param {string[]} packages */
export async function installWithApt( packages ) {
	await refreshAptLists();
	await run(
		'apt-get',
		[
			'install',
			'-y',
			'-qq',
			'--no-install-recommends',
			'-o',
			'DPkg::Lock::Timeout=300',
			...packages,
		],
		{ env: { DEBIAN_FRONTEND: 'noninteractive' } }
	);
}

/**
 * The version of a package that apt would install, if this system has apt and apt has the package.
 *
 * @param {string} name
 */
export async function aptCandidate( name ) {
	if ( ! findProgram( 'apt-cache' ) ) {
		return undefined;
	}
	const policy = await capture( 'apt-cache', [ 'policy', name ], {
		env: { LC_ALL: 'C' },
	} );
	return /Candidate: (?:\d+:)?(\d\S*)/.exec( policy )?.[ 1 ];
}
