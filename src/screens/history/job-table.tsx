import { __ } from '@wordpress/i18n';
import { OUTCOMES, type Job } from '../../api/types';
import { findType } from '../../client/find-type';
import { formatNumber, formatTime } from '../../components/format';
import { Progress } from '../../components/progress';
import { Table } from '../../components/table';
import { nameState, rowsProcessed, canBeUndone } from '../../messages/jobs';
import { nameDone } from '../../messages/outcomes';
import { isInProgress, isQueued, pendingTask } from '../../runner/background';
import { api } from '../shared/api';
import { useTargets } from '../shared/targets';
import { QueueMessage } from './queue-message';
import { useLive } from './use-live';
import { useRunNow } from './use-run-now';

interface Props {
	first: Job[];
	load: () => Promise< Job[] >;
}

export function JobTable( { first, load }: Props ) {
	const live = useLive( first, load, ( all ) => all.some( isInProgress ) );
	const runNow = useRunNow( live, ( all ) => all.some( isQueued ), step );
	const jobs = live.value;
	const stalled = jobs
		.map( ( job ) => pendingTask( job )?.stalled )
		.find( Boolean );
	const headers = [
		__( 'File', 'rowferry' ),
		__( 'Started', 'rowferry' ),
		__( 'Rows', 'rowferry' ),
		__( 'State', 'rowferry' ),
		__( 'Can be undone until', 'rowferry' ),
	];

	// Runs a step of the oldest queued job, which is the last in the list.
	async function step( all: Job[] ) {
		const next = all.filter( isQueued ).pop();

		if ( next ) {
			await api.stepJob( next.id );
		}
		return load();
	}

	return (
		<>
			{ jobs.some( isInProgress ) && (
				<QueueMessage stalled={ stalled } runNow={ runNow } />
			) }
			<div className="rowferry-scroll">
				<Table
					label={ __( 'Earlier imports', 'rowferry' ) }
					className="rowferry-history"
					headers={ headers }
				>
					{ jobs.map( ( job ) => (
						<JobRow
							key={ job.id }
							job={ runNow.running ? notStalled( job ) : job }
						/>
					) ) }
				</Table>
			</div>
		</>
	);
}

function notStalled( job: Job ): Job {
	return {
		...job,
		background: job.background && { ...job.background, stalled: '' },
	};
}

function JobRow( { job }: { job: Job } ) {
	const type = findType( job, useTargets() )?.label ?? job.type;

	return (
		<tr>
			<th scope="row">
				<a href={ `#history/${ job.id }` }>
					<bdi>{ job.file_name || `#${ job.id }` }</bdi>
				</a>
				<div className="rowferry-quiet">{ type }</div>
			</th>
			<td>
				{ formatTime( job.started ) }
				<div className="rowferry-quiet">{ job.user }</div>
			</td>
			<td>
				{ rowsProcessed( job.counts ) === 0 && '—' }
				{ OUTCOMES.filter(
					( outcome ) => job.counts[ outcome ] > 0
				).map( ( outcome ) => (
					<span key={ outcome }>
						<span className={ `rowferry-badge is-${ outcome }` }>
							{ formatNumber( job.counts[ outcome ] ) }{ ' ' }
							{ nameDone( outcome ) }
						</span>{ ' ' }
					</span>
				) ) }
			</td>
			<td>
				{ nameState( job ) }
				{ isQueued( job ) && (
					<Progress
						label={ job.file_name }
						done={ rowsProcessed( job.counts ) }
						total={ job.rows }
					/>
				) }
			</td>
			<td>{ canBeUndone( job ) ? formatTime( job.expires ) : '—' }</td>
		</tr>
	);
}
