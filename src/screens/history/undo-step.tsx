import { useState } from '@wordpress/element';
import { __ } from '@wordpress/i18n';
import type { Job } from '../../api/types';
import { Button, Checkbox } from '../../components/controls';
import { formatNumber } from '../../components/format';
import { Message } from '../../components/message';
import { Progress } from '../../components/progress';
import { Step } from '../../components/step';
import { TaskState } from '../../components/task-state';
import { useLeaveWarning } from '../../components/use-leave-warning';
import { useTask } from '../../components/use-task';
import { wordForecast } from '../../messages/jobs';
import { pendingTask } from '../../runner/background';
import { foreseeUndo, runUndo } from '../../runner/undo';
import { api } from '../api';
import { useControl } from '../use-control';
import { EntryTable } from './entry-table';

interface Props {
	job: Job;
	/** With the job as it is by then. */
	onEnd: ( job: Job ) => void;
}

/** Says what an undo will do, and does it once the user agrees. */
export function UndoStep( { job, onEnd }: Props ) {
	const [ insist, setInsist ] = useState( false );
	const [ agreed, setAgreed ] = useState( false );
	const { control } = useControl();
	const task = useTask(
		() => foreseeUndo( api, control, job.id ),
		[ job.id ]
	);
	const forecast = task.value;
	const going = forecast
		? forecast.counts.delete +
			forecast.counts.restore +
			forecast.counts.gone +
			( insist ? forecast.counts.edited : 0 )
		: 0;

	if ( agreed ) {
		return <Undoing job={ job } insist={ insist } onEnd={ onEnd } />;
	}
	return (
		<Step
			title={ __( 'Undo this import?', 'rowferry' ) }
			file={ job.file_name }
			actions={
				<>
					<Button
						variant="primary"
						isDestructive
						disabled={ going === 0 }
						onClick={ () => setAgreed( true ) }
					>
						{ __( 'Undo the import', 'rowferry' ) }
					</Button>
					<Button variant="tertiary" onClick={ () => onEnd( job ) }>
						{ __( 'Keep it', 'rowferry' ) }
					</Button>
				</>
			}
		>
			{ pendingTask( job )?.state === 'queued' && (
				<Message
					status="warning"
					text={ __(
						'This import is still running. An undo cancels it, and also takes back what it has imported by then.',
						'rowferry'
					) }
				/>
			) }
			{ ! forecast && <TaskState task={ task } /> }
			{ forecast && (
				<ul className="rowferry-bullets" aria-live="polite">
					{ wordForecast( forecast, insist, formatNumber ).map(
						( sentence ) => (
							<li key={ sentence }>{ sentence }</li>
						)
					) }
				</ul>
			) }
			{ forecast && forecast.kept.length > 0 && (
				<>
					<h3>{ __( 'Left alone', 'rowferry' ) }</h3>
					<EntryTable
						title={ __( 'Left alone', 'rowferry' ) }
						entries={ forecast.kept }
						list="kept"
						headers={ job.headers }
					/>
				</>
			) }
			{ forecast && forecast.counts.edited > 0 && (
				<Checkbox
					label={ __(
						'Also take back what has been edited or used since',
						'rowferry'
					) }
					help={ __(
						'A created record is deleted with its later edits and comments. An updated one loses later edits only in the fields that the import changed.',
						'rowferry'
					) }
					value={ insist }
					onChange={ setInsist }
				/>
			) }
		</Step>
	);
}

function Undoing( { job, insist, onEnd }: Props & { insist: boolean } ) {
	const [ done, setDone ] = useState( job.undone );
	const { control, waiting } = useControl();
	const title = __( 'Undoing the import', 'rowferry' );
	const task = useTask(
		() =>
			runUndo( api, control, job.id, insist, ( { undone, kept } ) =>
				setDone( undone + kept )
			).then( onEnd ),
		[]
	);

	useLeaveWarning();
	return (
		<Step
			title={ title }
			file={ job.file_name }
			subtitle={ __(
				'If this is interrupted, continue it from History.',
				'rowferry'
			) }
		>
			<Progress
				label={ title }
				done={ done }
				total={ job.counts.create + job.counts.update }
			/>
			{ task.error ? (
				<TaskState task={ task } />
			) : (
				waiting && <Message status="warning" text={ waiting } />
			) }
		</Step>
	);
}
