import { __, sprintf } from '@wordpress/i18n';
import { formatTime } from '../../../components/format';
import { Message } from '../../../components/message';
import type { Earlier } from '../../../runner/start-job';

export function EarlierNotice( {
	earlier,
	continued,
}: {
	earlier?: Earlier;
	continued?: boolean;
} ) {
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
		<Message
			status="warning"
			text={ sprintf(
				/* translators: 1: A user's name, 2: A date and time. */
				__(
					'This file was imported before, by %1$s on %2$s. Rows that match nothing will be created a second time.',
					'rowferry'
				),
				earlier.job.user,
				formatTime( earlier.job.started )
			) }
		>
			<p>
				<a href={ `#history/${ earlier.job.id }` }>
					{ __( 'See that import', 'rowferry' ) }
				</a>
			</p>
		</Message>
	);
}
