import { __, sprintf } from '@wordpress/i18n';
import { Button } from '../../../components/controls';
import { formatTime } from '../../../components/format';
import { Message } from '../../../components/message';
import { Progress } from '../../../components/progress';
import { Step } from '../../../components/step';
import { rowsProcessed } from '../../../messages/jobs';
import { useAction } from '../../shared/use-action';
import { restoreDraft, type Draft } from '../shared/draft';

interface Props {
	draft: Draft;
	onContinue: ( draft: Draft, job: number ) => void;
	onAfresh: () => void;
}

export function ContinueStep( { draft, onContinue, onAfresh }: Props ) {
	const { busy, error, act } = useAction< true >();
	const { job, choices } = draft.earlier ?? {};

	if ( ! job || ! choices ) {
		return null;
	}

	const title = __( 'This file’s import is unfinished', 'rowferry' );
	const proceed = () =>
		act( true, async () =>
			onContinue( await restoreDraft( draft, choices ), job.id )
		);

	return (
		<Step
			title={ title }
			file={ draft.file.name }
			actions={
				<>
					<Button
						variant="primary"
						disabled={ busy }
						onClick={ proceed }
					>
						{ __( 'Continue the import', 'rowferry' ) }
					</Button>
					<Button
						variant="tertiary"
						disabled={ busy }
						onClick={ onAfresh }
					>
						{ __( 'Start a new import instead', 'rowferry' ) }
					</Button>
				</>
			}
		>
			{ error && <Message status="error" text={ error } /> }
			<p>
				{ sprintf(
					/* translators: %s: A date and time. */
					__(
						'You started it on %s. It continues with the same mapping and edits, and no row is imported twice.',
						'rowferry'
					),
					formatTime( job.started )
				) }
			</p>
			<Progress
				label={ title }
				done={ rowsProcessed( job.counts ) }
				total={ job.rows }
			/>
		</Step>
	);
}
