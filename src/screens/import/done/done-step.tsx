import { __ } from '@wordpress/i18n';
import type { Job } from '../../../api/types';
import { Button } from '../../../components/controls';
import { TaskState } from '../../../components/task-state';
import { useTask } from '../../../components/use-task';
import { JobView } from '../../history/job-view';
import { api } from '../../shared/api';
import { saveFailed } from '../run/failed-download';
import { ChangedNotice } from './changed-notice';
import { SaveTemplate } from './save-template';

interface Props {
	id: number;
	/** The job as it has just ended. Without it, the site is asked. */
	job?: Job;
	/** The failed rows, unless the job is in the background, where the server keeps them. */
	failed?: Blob;
	onRestart: () => void;
	/** Missing when the page no longer has the file. */
	onReviewAgain?: ( rows: number[] ) => void;
}

export function DoneStep( props: Props ) {
	const { id, failed, onRestart, onReviewAgain } = props;
	const task = useTask( async () => props.job ?? api.job( id ), [ id ] );
	const job = props.job ?? task.value;

	if ( ! job ) {
		return <TaskState task={ task } />;
	}
	return (
		<JobView
			job={ job }
			notice={ ( current ) => (
				<ChangedNotice job={ current } onReview={ onReviewAgain } />
			) }
			offer={ <SaveTemplate job={ id } /> }
		>
			{ failed && job.counts.error > 0 && (
				<Button onClick={ () => saveFailed( failed, job.file_name ) }>
					{ __( 'Download failed rows', 'rowferry' ) }
				</Button>
			) }
			<Button variant="tertiary" onClick={ onRestart }>
				{ __( 'Import another file', 'rowferry' ) }
			</Button>
		</JobView>
	);
}
