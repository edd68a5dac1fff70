import { __ } from '@wordpress/i18n';
import { Button } from '../../components/controls';
import { TaskState } from '../../components/task-state';
import { useTask } from '../../components/use-task';
import { api } from '../shared/api';
import { JobView } from './job-view';

export function JobPage( { id }: { id: number } ) {
	const task = useTask( () => api.job( id ), [ id ] );

	return task.value ? (
		<JobView job={ task.value }>
			<Button variant="tertiary" href="#history">
				{ __( 'All imports', 'rowferry' ) }
			</Button>
		</JobView>
	) : (
		<TaskState task={ task } />
	);
}
