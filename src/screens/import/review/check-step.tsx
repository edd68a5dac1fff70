import { useState } from '@wordpress/element';
import { __ } from '@wordpress/i18n';
import { Button } from '../../../components/controls';
import { Progress } from '../../../components/progress';
import { Step } from '../../../components/step';
import { TaskDelay } from '../../../components/task-state';
import { useTask } from '../../../components/use-task';
import { questionsFor } from '../../../guess/survey';
import { findGaps } from '../../../recipe/gaps';
import { makeRecipe } from '../../../recipe/recipe';
import { countRows } from '../../../recipe/row-ranges';
import { blobPageStore } from '../../../review/page-store';
import { Review } from '../../../review/review';
import { summarise } from '../../../review/summary';
import { recoverJob } from '../../../runner/recover-job';
import { api } from '../../shared/api';
import { useControl } from '../../shared/use-control';
import { withPageDefaults, type Draft } from '../shared/draft';

interface Props {
	draft: Draft;
	job?: number;
	onBack: () => void;
	onDone: ( review: Review ) => void;
}

/** The dry run, while it is under way. */
export function CheckStep( { draft, job, onBack, onDone }: Props ) {
	const [ rows, setRows ] = useState( 0 );
	const [ done, setDone ] = useState( 0 );
	const { control, waiting } = useControl();
	const title = __( 'Checking every row', 'rowferry' );
	const task = useTask( async () => {
		const { file, schema } = draft;
		const mapping = withPageDefaults( draft.mapping );
		const headers = file.table.columns;
		const survey = await file.survey( questionsFor( mapping, schema ) );
		const gaps = findGaps( mapping, headers, survey, schema );

		// A column that was remapped in the review may raise a question, such as the order of its dates.
		if ( job === undefined && gaps.length > 0 ) {
			await control.proceed();
			return onBack();
		}

		const recipe = makeRecipe( mapping, schema, headers, survey );
		const { only } = recipe.fixes;
		const store = blobPageStore();
		const review = new Review( file, mapping, recipe, store, job );

		setRows( only ? countRows( only ) : survey.rows );
		if ( job !== undefined ) {
			await recoverJob( api, control, job );
		}
		await review.run( api, control, setDone );
		await summarise( review, api, control );
		await control.proceed();
		onDone( review );
	}, [] );

	return (
		<Step
			title={ title }
			subtitle={ __( 'Nothing is written yet.', 'rowferry' ) }
			actions={
				<Button variant="tertiary" onClick={ onBack }>
					{ __( 'Back to the columns', 'rowferry' ) }
				</Button>
			}
		>
			<Progress label={ title } done={ done } total={ rows } />
			<TaskDelay task={ task } waiting={ waiting } />
		</Step>
	);
}
