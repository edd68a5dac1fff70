import { createContext, useContext } from '@wordpress/element';
import { __ } from '@wordpress/i18n';
import type { ReactNode } from 'react';
import type { Purpose, Target } from '../../api/types';
import { Message } from '../../components/message';
import { TaskState } from '../../components/task-state';
import { useTask } from '../../components/use-task';
import { api } from './api';

export type Targets = [ Target, ...Target[] ];

interface Props {
	purpose: Purpose;
	children: ReactNode;
}

const TargetsContext = createContext< Targets | null >( null );

/** What the user may work with. For components inside WithTargets only. */
export function useTargets(): Targets {
	return useContext( TargetsContext ) as Targets;
}

/** Renders a screen once it is known what the user may work with. */
export function WithTargets( { purpose, children }: Props ) {
	const task = useTask( () => api.targets( purpose ), [ purpose ] );
	const [ first, ...others ] = task.value ?? [];

	if ( ! task.value ) {
		return <TaskState task={ task } />;
	}
	return first ? (
		<TargetsContext.Provider value={ [ first, ...others ] }>
			{ children }
		</TargetsContext.Provider>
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

/** The first type of the first target, which a menu of types starts with. */
export function firstType( [ { name, types } ]: Targets ) {
	return { target: name, type: types[ 0 ]?.value ?? '' };
}
