import { __, _n, sprintf } from '@wordpress/i18n';
import type { ReactNode } from 'react';
import { Button } from '../../../components/controls';
import { CountList } from '../../../components/counts';
import { formatNumber } from '../../../components/format';
import {
	ProblemTable,
	type ListedProblem,
} from '../../../components/problem-table';
import { Step } from '../../../components/step';
import { useTask } from '../../../components/use-task';
import { namePlanned } from '../../../messages/outcomes';
import type { Review } from '../../../runner/review';

const MAX_PROBLEMS = 200;

export function ReviewStep( {
	review,
	onBack,
	onImport,
	children,
}: {
	review: Review;
	onBack: () => void;
	onImport: () => void;
	/** Shown above all else. */
	children?: ReactNode;
} ) {
	const writes = review.counts.create + review.counts.update;
	const problems = useTask( () => firstProblems( review ), [ review ] );

	return (
		<Step
			title={ __( 'Review the changes', 'rowferry' ) }
			subtitle={ `${ review.sheet.name } · ${ __( 'Nothing is written yet.', 'rowferry' ) }` }
			actions={
				<>
					<Button
						variant="primary"
						disabled={ writes === 0 }
						onClick={ onImport }
					>
						{ writes === 0
							? __( 'Nothing to import', 'rowferry' )
							: sprintf(
									/* translators: %s: A number of rows. */
									_n(
										'Import %s row',
										'Import %s rows',
										writes,
										'rowferry'
									),
									formatNumber( writes )
								) }
					</Button>
					<Button variant="tertiary" onClick={ onBack }>
						{ __( 'Back to the columns', 'rowferry' ) }
					</Button>
				</>
			}
		>
			{ children }
			<CountList counts={ review.counts } name={ namePlanned } />
			<ProblemTable problems={ problems.value ?? [] } />
		</Step>
	);
}

async function firstProblems( review: Review ): Promise< ListedProblem[] > {
	const listed: ListedProblem[] = [];

	for await ( const rows of review.rows() ) {
		for ( const { plan } of rows ) {
			plan.problems?.forEach( ( problem ) =>
				listed.push( {
					row: plan.row,
					column: review.columnOf( problem ),
					problem,
				} )
			);
		}
		if ( listed.length >= MAX_PROBLEMS ) {
			break;
		}
	}
	return listed.slice( 0, MAX_PROBLEMS );
}
