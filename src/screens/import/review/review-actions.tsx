import { Spinner } from '@wordpress/components';
import { __, _n, sprintf } from '@wordpress/i18n';
import type { Counts } from '../../../api/types';
import { Button } from '../../../components/controls';
import { formatNumber } from '../../../components/format';
import { Message } from '../../../components/message';
import { canStage } from '../../../runner/stage-job';
import { RefusedDownload } from '../run/failed-download';
import { useReviewing } from './reviewing';

export interface ActionProps {
	onBack: () => void;
	onImport: () => void;
	onBackground: () => void;
}

/**
 * The review's buttons. Neither way of importing works before the summary is up to date, and each grave sentence is
 * ticked.
 */
export function ReviewActions( {
	onBack,
	onImport,
	onBackground,
}: ActionProps ) {
	const { review, summary, busy, checked, failure, waiting } = useReviewing();
	const { counts } = review;
	const writes = counts.create + counts.update;
	const stageable = canStage( review.recipe.settings );
	const delay = waiting ?? summary.waiting;
	const unticked = summary.unconfirmed.length > 0;
	const ready = ! busy && summary.current && ! unticked;

	return (
		<>
			<Button
				variant="primary"
				disabled={ writes === 0 || ! ready }
				onClick={ onImport }
			>
				{ wordImport( writes ) }
			</Button>
			{ stageable && writes > 0 && (
				<Button disabled={ ! ready } onClick={ onBackground }>
					{ __( 'Run in the background', 'rowferry' ) }
				</Button>
			) }
			<Button variant="tertiary" onClick={ onBack }>
				{ __( 'Back to the columns', 'rowferry' ) }
			</Button>
			<RefusedDownload review={ review } />
			{ unticked && (
				<span className="rowferry-gap">
					{ __(
						'To import, tick the boxes in the summary.',
						'rowferry'
					) }
				</span>
			) }
			<span className="rowferry-review-state">
				{ busy && <Spinner /> }
				{ busy ? wordChecking( checked ) : wordRefused( counts ) }
			</span>
			{ ! stageable && writes > 0 && (
				<span className="rowferry-quiet">
					{ __(
						'This import cannot run in the background, because plain passwords are never stored.',
						'rowferry'
					) }
				</span>
			) }
			{ delay && <Message status="warning" text={ delay } /> }
			{ failure && (
				<Message
					status="error"
					text={ sprintf(
						/* translators: %s: An error message. */
						__( 'Your change was not made. %s', 'rowferry' ),
						failure.message
					) }
				>
					<Button onClick={ failure.retry }>
						{ __( 'Try again', 'rowferry' ) }
					</Button>
				</Message>
			) }
		</>
	);
}

function wordImport( writes: number ): string {
	return writes === 0
		? __( 'Nothing to import', 'rowferry' )
		: sprintf(
				/* translators: %s: A number of rows. */
				_n( 'Import %s row', 'Import %s rows', writes, 'rowferry' ),
				formatNumber( writes )
			);
}

function wordChecking( rows: number ): string {
	return rows < 2
		? __( 'Checking again…', 'rowferry' )
		: sprintf(
				/* translators: %s: A number of rows. */
				_n(
					'Checked %s row again…',
					'Checked %s rows again…',
					rows,
					'rowferry'
				),
				formatNumber( rows )
			);
}

function wordRefused( { error }: Counts ): string {
	return error === 0
		? ''
		: sprintf(
				/* translators: %s: A number of rows. */
				_n(
					'%s refused row stays out.',
					'%s refused rows stay out.',
					error,
					'rowferry'
				),
				formatNumber( error )
			);
}
