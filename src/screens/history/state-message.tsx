import { __, sprintf } from '@wordpress/i18n';
import type { Job } from '../../api/types';
import { formatNumber } from '../../components/format';
import { Message } from '../../components/message';
import { canBeUndone, rowsProcessed, wordUndone } from '../../messages/jobs';

export function StateMessage( { job }: { job: Job } ) {
	const reached = sprintf(
		/* translators: 1: A number of rows, 2: The number of all rows. */
		__( 'It got through %1$s of %2$s rows.', 'rowferry' ),
		formatNumber( rowsProcessed( job.counts ) ),
		formatNumber( job.rows )
	);

	switch ( job.state ) {
		case 'running':
			return (
				<Message
					status="warning"
					text={ `${ reached } ${ __( 'Unless it is still running in another tab, the user who started it can continue it by choosing the same file again.', 'rowferry' ) }` }
				/>
			);
		case 'cancelled':
			return (
				<Message
					status="info"
					text={
						rowsProcessed( job.counts ) === 0
							? __( 'Nothing was imported.', 'rowferry' )
							: `${ reached } ${ __( 'Those stay imported unless you undo them.', 'rowferry' ) }`
					}
				/>
			);
		case 'done':
			return null;
		default:
			return (
				<Message
					status={ canBeUndone( job ) ? 'warning' : 'success' }
					text={ wordUndone( job, formatNumber ) }
				/>
			);
	}
}
