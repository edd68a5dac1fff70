import { __, sprintf } from '@wordpress/i18n';
import type { Job } from '../../../api/types';
import { formatTime } from '../../../components/format';
import { Message } from '../../../components/message';
import { pendingTask } from '../../../runner/background';
import type { EarlierImport } from '../../../runner/start-job';

interface Props {
	earlier?: EarlierImport;
	continued?: boolean;
}

export function EarlierNotice( { earlier, continued }: Props ) {
	if ( ! earlier ) {
		return null;
	}
	if ( continued ) {
		return (
			<Message
				status="info"
				text={ __(
					'This continues the unfinished import. The rows that it has dealt with count as skipped here.',
					'rowferry'
				) }
			/>
		);
	}
	return (
		<Message status="warning" text={ wordEarlier( earlier.job ) }>
			<p>
				<a href={ `#history/${ earlier.job.id }` }>
					{ __( 'See that import', 'rowferry' ) }
				</a>
			</p>
		</Message>
	);
}

function wordEarlier( job: Job ): string {
	const task = pendingTask( job );
	const started = formatTime( job.started );

	if ( task?.state === 'failed' ) {
		return sprintf(
			/* translators: 1: A user's name, 2: A date and time. */
			__(
				'This file’s import in the background, started by %1$s on %2$s, was interrupted. Continue that one, or rows that match nothing will be created a second time.',
				'rowferry'
			),
			job.user,
			started
		);
	}
	return task
		? sprintf(
				/* translators: 1: A user's name, 2: A date and time. */
				__(
					'This file is being imported in the background, started by %1$s on %2$s. If you import it again, rows that match nothing will be created a second time.',
					'rowferry'
				),
				job.user,
				started
			)
		: sprintf(
				/* translators: 1: A user's name, 2: A date and time. */
				__(
					'This file was imported before, by %1$s on %2$s. Rows that match nothing will be created a second time.',
					'rowferry'
				),
				job.user,
				started
			);
}
