import { useState } from '@wordpress/element';
import { __ } from '@wordpress/i18n';
import { FormDialog } from '../../../components/form-dialog';
import { TaskState } from '../../../components/task-state';
import { useTask } from '../../../components/use-task';
import { questionsFor } from '../../../guess/survey';
import { makeRecipe } from '../../../recipe/recipe';
import { NO_SURVEY } from '../../../recipe/survey-result';
import { UnknownValues } from '../map/unknown/unknown-values';
import { useUnknownValues } from '../map/unknown/use-unknown-values';
import { useReviewing } from './reviewing';

/** The mapping step's questions about unknown values, without leaving the review. */
export function UnknownDialog( { onClose }: { onClose: () => void } ) {
	const { review, schema, onRemap } = useReviewing();
	const { file } = review;
	const headers = file.table.columns;
	const [ mapping, setMapping ] = useState( review.mapping );
	const survey = useTask(
		() => file.survey( questionsFor( review.mapping, schema ) ),
		[ review ]
	);
	const recipe = makeRecipe(
		mapping,
		schema,
		headers,
		survey.value ?? NO_SURVEY
	);
	const unknown = useUnknownValues( file, recipe, !! survey.value );
	const isEmpty = unknown.questions.length === 0 && ! unknown.error;
	const isLoading = ! survey.value || unknown.isBusy;

	return (
		<FormDialog
			title={ __( 'Values that this site doesn’t know', 'rowferry' ) }
			action={ __( 'Review again', 'rowferry' ) }
			ready={ mapping !== review.mapping }
			onSubmit={ () => onRemap?.( mapping ) }
			onClose={ onClose }
		>
			{ isEmpty && isLoading && <TaskState task={ survey } /> }
			{ isEmpty && ! isLoading && (
				<p>
					{ __(
						'There is nothing to ask about in the column’s cells. Check its default, or correct the rows one by one.',
						'rowferry'
					) }
				</p>
			) }
			<UnknownValues
				unknown={ unknown }
				headers={ headers }
				schema={ schema }
				mapping={ mapping }
				onChange={ setMapping }
			/>
		</FormDialog>
	);
}
