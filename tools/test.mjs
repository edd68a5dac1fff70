import { siteSettings } from './site/settings.mjs';
import { command } from './system/command.mjs';
import {
	installComposerPackages,
	installNpmPackages,
} from './system/dependencies.mjs';
import { requireSystem } from './system/requirements.mjs';
import { run } from './system/run.mjs';

await command( async () => {
	await requireSystem( 'composer', siteSettings().engine, 'browser' );
	await installNpmPackages();
	await installComposerPackages();

	for ( const script of [
		'lint',
		'build',
		'test:unit',
		'test:php',
		'test:e2e',
	] ) {
		await run( 'npm', [ 'run', script ] );
	}
} );
