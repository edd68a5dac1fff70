import { useState } from '@wordpress/element';
import { __ } from '@wordpress/i18n';
import { OUTCOMES, type Job, type Target } from '../../api/types';
import { formatNumber, formatTime } from '../../components/format';
import { Pager } from '../../components/pager';
import { Step } from '../../components/step';
import { TaskState } from '../../components/task-state';
import { useTask } from '../../components/use-task';
import { nameState, rowsToUndo } from '../../messages/jobs';
import { nameDone } from '../../messages/outcomes';
import { api } from '../api';
import { typeOf } from './job-type';

export function JobList( { targets }: { targets: Target[] } ) {
	const [ page, setPage ] = useState( 1 );
	const task = useTask(
		() => api.jobs( { page: String( page ) } ),
		[ page ]
	);
	const { jobs = [], more } = task.value ?? {};
	const headers = [
		__( 'File', 'rowferry' ),
		__( 'Started', 'rowferry' ),
		__( 'Rows', 'rowferry' ),
		__( 'State', 'rowferry' ),
		__( 'Can be undone until', 'rowferry' ),
	];

	return (
		<Step
			title={ __( 'Earlier imports', 'rowferry' ) }
			subtitle={ __(
				'Open one to see its records and problems, or to undo it.',
				'rowferry'
			) }
		>
			{ ! task.value && <TaskState task={ task } /> }
			{ task.value && jobs.length === 0 && (
				<p>{ __( 'There are none.', 'rowferry' ) }</p>
			) }
			{ jobs.length > 0 && (
				<div className="rowferry-scroll">
					<table
						className="rowferry-table"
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
										typeOf( job, targets )?.label ??
										job.type
									}
								/>
							) ) }
						</tbody>
					</table>
				</div>
			) }
			<Pager
				onPrevious={ page > 1 ? () => setPage( page - 1 ) : undefined }
				onNext={ more ? () => setPage( page + 1 ) : undefined }
			/>
		</Step>
	);
}

function JobRow( { job, type }: { job: Job; type: string } ) {
	return (
		<tr>
			<th scope="row">
				<a href={ `#history/${ job.id }` }>
					{ job.file_name || `#${ job.id }` }
				</a>
				<div className="rowferry-quiet">{ type }</div>
			</th>
			<td>
				{ formatTime( job.started ) }
				<div className="rowferry-quiet">{ job.user }</div>
			</td>
			<td>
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
			<td>{ nameState( job ) }</td>
			<td>{ rowsToUndo( job ) > 0 ? formatTime( job.expires ) : '—' }</td>
		</tr>
	);
}
