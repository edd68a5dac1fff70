import { __ } from '@wordpress/i18n';
import { OUTCOMES, type Job, type Target } from '../../api/types';
import { formatNumber, formatTime } from '../../components/format';
import { Message } from '../../components/message';
import { Progress } from '../../components/progress';
import { nameState, rowsSettled, rowsToUndo } from '../../messages/jobs';
import { nameDone } from '../../messages/outcomes';
import { isMoving, pendingTask } from '../../runner/background';
import { typeOf } from './job-type';
import { useLive } from './use-live';

interface Props {
	targets: Target[];
	first: Job[];
	load: () => Promise< Job[] >;
}

export function JobTable( { targets, first, load }: Props ) {
	const { value: jobs, trouble } = useLive( first, load, ( all ) =>
		all.some( isMoving )
	);
	const warning =
		trouble ??
		jobs.map( ( job ) => pendingTask( job )?.stalled ).find( Boolean );
	const headers = [
		__( 'File', 'rowferry' ),
		__( 'Started', 'rowferry' ),
		__( 'Rows', 'rowferry' ),
		__( 'State', 'rowferry' ),
		__( 'Can be undone until', 'rowferry' ),
	];

	return (
		<>
			{ warning && <Message status="warning" text={ warning } /> }
			<div className="rowferry-scroll">
				<table
					className="rowferry-table rowferry-history"
					aria-label={ __( 'Earlier imports', 'rowferry' ) }
				>
					<thead>
						<tr>
							{ headers.map( ( header ) => (
								<th key={ header } scope="col">
									{ header }
								</th>
							) ) }
						</tr>
					</thead>
					<tbody>
						{ jobs.map( ( job ) => (
							<JobRow
								key={ job.id }
								job={ job }
								type={
									typeOf( job, targets )?.label ?? job.type
								}
							/>
						) ) }
					</tbody>
				</table>
			</div>
		</>
	);
}

function JobRow( { job, type }: { job: Job; type: string } ) {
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
				{ rowsSettled( job.counts ) === 0 && '—' }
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
				{ pendingTask( job )?.state === 'queued' && (
					<Progress
						label={ job.file_name }
						done={ rowsSettled( job.counts ) }
						total={ job.rows }
					/>
				) }
			</td>
			<td>{ rowsToUndo( job ) > 0 ? formatTime( job.expires ) : '—' }</td>
		</tr>
	);
}
