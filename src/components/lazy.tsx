import { __ } from '@wordpress/i18n';
import type { ComponentType } from 'react';
import { TaskState } from './task-state';
import { useTask } from './use-task';

/**
 * A component whose script is fetched when it first appears, or by `preload()`. Its strings are translated as the
 * entry script's are.
 *
 * @param load An `import()` that resolves to the component.
 */
export function lazy< Props extends object >(
	load: () => Promise< ComponentType< Props > >
) {
	let loaded: ComponentType< Props > | undefined;

	async function fetchScript(): Promise< void > {
		loaded = await load().catch( ( cause: unknown ) => {
			throw new Error(
				__(
					'A part of this page could not be loaded. Check your connection and try again. If Rowferry has just been updated, reload the page.',
					'rowferry'
				),
				{ cause }
			);
		} );
	}

	function Lazy( props: Props ) {
		const task = useTask( fetchScript, [] );
		const Loaded = loaded;

		return Loaded ? <Loaded { ...props } /> : <TaskState task={ task } />;
	}

	// A failure is reported once the component is needed, which tries again.
	Lazy.preload = () => void fetchScript().catch( () => undefined );

	return Lazy;
}
