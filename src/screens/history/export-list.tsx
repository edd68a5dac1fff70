import { useRef } from '@wordpress/element';
import { __ } from '@wordpress/i18n';
import type { BackgroundTask } from '../../api/types';
import { Message } from '../../components/message';
import { Step } from '../../components/step';
import { Table } from '../../components/table';
import { TaskState } from '../../components/task-state';
import { useTask } from '../../components/use-task';
import { api, retrying, withLogin } from '../shared/api';
import { useAction } from '../shared/use-action';
import { ExportRow } from './export-row';
import { QueueMessage } from './queue-message';
import { useLive } from './use-live';
import { useRunNow } from './use-run-now';

const load = () => api.export.tasks();
const isQueued = ( { state }: BackgroundTask ) => state === 'queued';
const hasQueued = ( tasks: BackgroundTask[] ) => tasks.some( isQueued );

// Runs a step of the oldest queued task, which is the last in the list.
function step( tasks: BackgroundTask[] ) {
	const next = tasks.filter( isQueued ).pop();

	return next ? api.export.stepTask( next.id ) : load();
}

export function ExportList() {
	const task = useTask( () => withLogin( load ), [] );

	return (
		<Step
			title={ __( 'Background exports', 'rowferry' ) }
			subtitle={ __(
				'Only you can download these files, and each is deleted when it expires.',
				'rowferry'
			) }
		>
			{ task.value ? (
				<ExportTable first={ task.value } />
			) : (
				<TaskState task={ task } />
			) }
		</Step>
	);
}

function ExportTable( { first }: { first: BackgroundTask[] } ) {
	const live = useLive( first, load, hasQueued );
	const runNow = useRunNow( live, hasQueued, step );
	const tasks = live.value;
	const { busy, error, act } = useAction< number >();
	const list = useRef< HTMLDivElement >( null );
	const headers = [
		__( 'File', 'rowferry' ),
		__( 'State', 'rowferry' ),
		__( 'Expires', 'rowferry' ),
		<span key="actions" className="screen-reader-text">
			{ __( 'Actions', 'rowferry' ) }
		</span>,
	];

	async function remove( id: number ) {
		const left = await retrying( () => api.export.deleteTask( id ) );

		// The focused button disappears with its row, so the list takes the focus.
		list.current?.focus( { preventScroll: true } );
		live.replace( left );
	}

	return (
		<div
			ref={ list }
			tabIndex={ -1 }
			className="rowferry-stack rowferry-exports"
		>
			{ error && <Message status="error" text={ error } /> }
			{ hasQueued( tasks ) && (
				<QueueMessage
					stalled={
						tasks.find( ( { stalled } ) => stalled )?.stalled
					}
					runNow={ runNow }
					otherwise={ __(
						'You can close this tab. The export continues on the server.',
						'rowferry'
					) }
				/>
			) }
			{ tasks.length === 0 ? (
				<p>{ __( 'There are none.', 'rowferry' ) }</p>
			) : (
				<div className="rowferry-scroll">
					<Table
						label={ __( 'Background exports', 'rowferry' ) }
						className="rowferry-history"
						headers={ headers }
					>
						{ tasks.map( ( task ) => (
							<ExportRow
								key={ task.id }
								task={
									runNow.running
										? { ...task, stalled: '' }
										: task
								}
								busy={ busy === task.id }
								onRemove={ () =>
									act( task.id, () => remove( task.id ) )
								}
							/>
						) ) }
					</Table>
				</div>
			) }
		</div>
	);
}
