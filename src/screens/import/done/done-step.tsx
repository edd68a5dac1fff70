import { __, sprintf } from '@wordpress/i18n';
import type { Job, Target } from '../../../api/types';
import { Button } from '../../../components/controls';
import { CountList } from '../../../components/counts';
import {
	ProblemTable,
	type ListedProblem,
} from '../../../components/problem-table';
import { Step } from '../../../components/step';
import { nameDone } from '../../../messages/outcomes';
import type { Review } from '../../../runner/review';

interface Props {
	targets: Target[];
	review: Review;
	job: Job;
	problems: ListedProblem[];
	onRestart: () => void;
}

export function DoneStep( {
	targets,
	review,
	job,
	problems,
	onRestart,
}: Props ) {
	const { settings } = review.recipe;
	const type = targets
		.find( ( { name } ) => name === settings.target )
		?.types.find( ( { value } ) => value === settings.type );

	return (
		<Step
			title={ __( 'Import finished', 'rowferry' ) }
			subtitle={ job.file_name }
			actions={
				<>
					{ type?.url && (
						<Button variant="primary" href={ type.url }>
							{ sprintf(
								/* translators: %s: The plural name of a post type. */
								__( 'View %s', 'rowferry' ),
								type.label
							) }
						</Button>
					) }
					<Button variant="tertiary" onClick={ onRestart }>
						{ __( 'Import another file', 'rowferry' ) }
					</Button>
				</>
			}
		>
			<CountList counts={ job.counts } name={ nameDone } />
			<ProblemTable problems={ problems } />
		</Step>
	);
}
