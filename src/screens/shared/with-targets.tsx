import { __ } from '@wordpress/i18n';
import type { Target } from '../../api/types';
import { Message } from '../../components/message';
import { TaskState } from '../../components/task-state';
import { useTask } from '../../components/use-task';
import { api } from './api';

export type Targets = [ Target, ...Target[] ];

/** Renders a screen once it is known what the user may work with. */
export function WithTargets( {
	purpose,
	children,
}: {
	purpose: 'import' | 'export';
	children: ( targets: Targets ) => JSX.Element;
} ) {
	const task = useTask( () => api.targets( purpose ), [ purpose ] );
	const [ first, ...others ] = task.value ?? [];

	if ( ! task.value ) {
		return <TaskState task={ task } />;
	}
	return first ? (
		children( [ first, ...others ] )
	) : (
		<Message
			status="warning"
			text={ __(
				'Your account may not edit anything that Rowferry works with.',
				'rowferry'
			) }
		/>
	);
}
