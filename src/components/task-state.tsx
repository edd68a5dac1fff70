import { Spinner } from '@wordpress/components';
import { __ } from '@wordpress/i18n';
import { Button } from './controls';
import { Message } from './message';
import type { Task } from './use-task';

/** A spinner while a task runs, or its error with a button to try again. */
export function TaskState( { task }: { task: Task< unknown > } ) {
	return task.error === undefined ? (
		<Spinner />
	) : (
		<Message status="error" text={ task.error }>
			<Button onClick={ task.retry }>
				{ __( 'Try again', 'rowferry' ) }
			</Button>
		</Message>
	);
}

interface Props {
	task: Task< unknown >;
	waiting: string | null;
}

/** Why a long task is not advancing, if it is not: its error, or what it is waiting for. */
export function TaskDelay( { task, waiting }: Props ) {
	if ( task.error ) {
		return <TaskState task={ task } />;
	}
	return waiting ? <Message status="warning" text={ waiting } /> : null;
}
