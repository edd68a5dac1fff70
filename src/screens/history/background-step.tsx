import { __ } from '@wordpress/i18n';
import type { ReactNode } from 'react';
import type { BackgroundTask, Job } from '../../api/types';
import { Button } from '../../components/controls';
import { CountList } from '../../components/counts';
import { Message } from '../../components/message';
import { Progress } from '../../components/progress';
import { Step } from '../../components/step';
import { rowsProcessed } from '../../messages/jobs';
import { nameDone } from '../../messages/outcomes';
import { isQueued } from '../../runner/background';
import { api, retrying } from '../shared/api';
import { useAction } from '../shared/use-action';
import { EntryPages } from './entry-pages';
import { QueueMessage } from './queue-message';
import type { Live } from './use-live';
import { useRunNow, type RunNow } from './use-run-now';

interface Props {
	live: Live< Job >;
	task: BackgroundTask;
	subtitle: string;
	/** Shown after the step's own buttons. */
	actions: ReactNode;
}

/** A job that the site's queue is working on, or has failed at. */
export function BackgroundStep( { live, task, subtitle, actions }: Props ) {
	const job = live.value;
	const { busy, error, act } = useAction< 'retry' | 'cancel' >();
	const runNow = useRunNow( live, isQueued, ( { id } ) => api.stepJob( id ) );
	const failed = task.state === 'failed';
	const title = failed
		? __( 'Import interrupted', 'rowferry' )
		: __( 'Importing in the background', 'rowferry' );

	// A cancel has to wait for the batch that is running, even if the user turns to another tab meanwhile.
	const send = ( request: () => Promise< Job > ) =>
		retrying( request ).then( live.replace );
	const cancel = () =>
		act( 'cancel', () => send( () => api.endJob( job.id, 'cancelled' ) ) );
	const retry = () =>
		act( 'retry', () => send( () => api.queueJob( job.id ) ) );

	return (
		<Step
			title={
				busy === 'cancel'
					? __( 'Cancelling the import', 'rowferry' )
					: title
			}
			file={ job.file_name }
			subtitle={ subtitle }
			actions={
				<>
					{ failed && (
						<Button
							variant="primary"
							isBusy={ busy === 'retry' }
							onClick={ retry }
						>
							{ __( 'Try again', 'rowferry' ) }
						</Button>
					) }
					<Button
						isDestructive
						isBusy={ busy === 'cancel' }
						onClick={ cancel }
					>
						{ __( 'Cancel the import', 'rowferry' ) }
					</Button>
					{ actions }
				</>
			}
		>
			{ error && <Message status="error" text={ error } /> }
			<TaskMessage task={ task } runNow={ runNow } />
			{ task.waiting && <Message status="info" text={ task.waiting } /> }
			<Progress
				label={ title }
				done={ rowsProcessed( job.counts ) }
				total={ job.rows }
			/>
			<CountList counts={ job.counts } name={ nameDone } />
			<EntryPages job={ job } list="problems" />
		</Step>
	);
}

function TaskMessage( {
	task,
	runNow,
}: {
	task: BackgroundTask;
	runNow: RunNow;
} ) {
	if ( task.state === 'failed' ) {
		return (
			<Message status="error" text={ task.message }>
				<p>
					{ __(
						'Trying again continues where it stopped. No row is imported twice.',
						'rowferry'
					) }
				</p>
			</Message>
		);
	}

	return (
		<QueueMessage
			stalled={ task.stalled }
			runNow={ runNow }
			otherwise={ __(
				'You can close this tab. The import continues on the server, and History shows how far it has got.',
				'rowferry'
			) }
		/>
	);
}
