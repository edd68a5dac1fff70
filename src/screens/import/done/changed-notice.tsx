import { Button } from '@wordpress/components';
import { _n, sprintf } from '@wordpress/i18n';
import type { Job } from '../../../api/types';
import { formatNumber } from '../../../components/format';
import { Message } from '../../../components/message';
import { useTask } from '../../../components/use-task';
import { changedRows } from '../../../runner/changed-rows';
import { api } from '../../shared/api';

interface Props {
	job: Job;
	onReview?: ( rows: number[] ) => void;
}

/** Offers to review the rows again whose records changed between the review and the import. */
export function ChangedNotice( { job, onReview }: Props ) {
	const hasFailures = job.state === 'done' && job.counts.error > 0;
	const { value: rows = [] } = useTask(
		async () => ( hasFailures ? changedRows( api, job.id ) : [] ),
		[ job.id, hasFailures ]
	);

	if ( rows.length === 0 ) {
		return null;
	}
	return (
		<Message
			status="warning"
			text={ sprintf(
				/* translators: %s: A number of rows. */
				_n(
					'%s row was not imported, because the site has changed since you reviewed it.',
					'%s rows were not imported, because the site has changed since you reviewed them.',
					rows.length,
					'rowferry'
				),
				formatNumber( rows.length )
			) }
		>
			{ onReview && (
				<Button variant="secondary" onClick={ () => onReview( rows ) }>
					{ _n(
						'Review this row again',
						'Review these rows again',
						rows.length,
						'rowferry'
					) }
				</Button>
			) }
		</Message>
	);
}
