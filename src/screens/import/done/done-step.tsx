import { __ } from '@wordpress/i18n';
import type { Job } from '../../../api/types';
import { Button } from '../../../components/controls';
import { JobView } from '../../history/job-view';
import { saveFailed } from '../run/failed-download';
import { ChangedNotice } from './changed-notice';

interface Props {
	job: Job;
	/** The failed rows, unless the job is in the background, where the server keeps them. */
	failed?: Blob;
	onRestart: () => void;
	onReviewAgain: ( rows: number[] ) => void;
}

export function DoneStep( { job, failed, onRestart, onReviewAgain }: Props ) {
	return (
		<JobView
			job={ job }
			notice={ ( current ) => (
				<ChangedNotice job={ current } onReview={ onReviewAgain } />
			) }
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
