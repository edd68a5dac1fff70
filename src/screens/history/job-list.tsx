import { useState } from '@wordpress/element';
import { __ } from '@wordpress/i18n';
import { Pager } from '../../components/pager';
import { Step } from '../../components/step';
import { TaskState } from '../../components/task-state';
import { useTask } from '../../components/use-task';
import { api } from '../shared/api';
import { JobTable } from './job-table';

export function JobList() {
	const [ page, setPage ] = useState( 1 );
	const load = () => api.jobs( { page } );
	const task = useTask( load, [ page ] );
	const { jobs = [], more } = task.value ?? {};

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
				<JobTable
					first={ jobs }
					load={ async () => ( await load() ).jobs }
				/>
			) }
			<Pager
				onPrevious={ page > 1 ? () => setPage( page - 1 ) : undefined }
				onNext={ more ? () => setPage( page + 1 ) : undefined }
			/>
		</Step>
	);
}
