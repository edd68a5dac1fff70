import { useState } from '@wordpress/element';
import { __, sprintf } from '@wordpress/i18n';
import type { Entry, Job } from '../../api/types';
import { Button, Checkbox } from '../../components/controls';
import { formatNumber } from '../../components/format';
import { Message } from '../../components/message';
import { Progress } from '../../components/progress';
import { Step } from '../../components/step';
import { TaskState, TaskDelay } from '../../components/task-state';
import { useLeaveWarning } from '../../components/use-leave-warning';
import { useTask } from '../../components/use-task';
import { wordForecast } from '../../messages/jobs';
import { pendingTask } from '../../runner/background';
import {
	countForecast,
	foreseeUndo,
	reasonsToKeep,
	runUndo,
} from '../../runner/undo';
import { api } from '../shared/api';
import { useControl } from '../shared/use-control';
import { EntryTable } from './entry-table';

interface Props {
	job: Job;
	/** Gets the job after the undo, or unchanged if the user keeps the import. */
	onEnd: ( job: Job ) => void;
}

/** Says what an undo will do, and does it once the user agrees. */
export function UndoStep( { job, onEnd }: Props ) {
	const [ insist, setInsist ] = useState( false );
	const [ agreed, setAgreed ] = useState( false );
	const { control } = useControl();
	const withoutInsisting = useTask(
		() => foreseeUndo( api, control, job.id, { insist: false } ),
		[ job.id ]
	);
	// Taking back an edited record may free others, such as its terms, so insisting needs a forecast of its own.
	const insisting = useTask(
		async () =>
			insist
				? foreseeUndo( api, control, job.id, { insist } )
				: undefined,
		[ job.id, insist ]
	);
	const task = insist ? insisting : withoutInsisting;
	const forecast = task.value;
	const totals = forecast && countForecast( forecast, insist );
	const overridable = withoutInsisting.value
		? withoutInsisting.value.counts.edited +
			withoutInsisting.value.side_counts.edited
		: 0;
	// Terms and images that an earlier undo has left may be all that there is to do.
	const hasWork =
		!! totals && ( totals.undone > 0 || totals.kept < job.kept );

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
						disabled={ ! hasWork }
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
			{ overridable > 0 && (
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
			{ forecast && totals && (
				<KeptList
					job={ job }
					entries={ forecast.kept }
					total={ totals.kept }
				/>
			) }
		</Step>
	);
}

interface KeptProps {
	job: Job;
	entries: Entry[];
	total: number;
}

/** The first records that an undo will leave alone, each with its reason. */
function KeptList( { job, entries, total }: KeptProps ) {
	if ( entries.length === 0 ) {
		return null;
	}

	const unlisted = total - entries.flatMap( reasonsToKeep ).length;

	return (
		<>
			<EntryTable job={ job } list="kept" entries={ entries } />
			{ unlisted > 0 && (
				<p className="rowferry-quiet">
					{ sprintf(
						/* translators: %s: A number of records. */
						__(
							'And %s more. The result of the undo lists them all.',
							'rowferry'
						),
						formatNumber( unlisted )
					) }
				</p>
			) }
		</>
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
			<TaskDelay task={ task } waiting={ waiting } />
		</Step>
	);
}
