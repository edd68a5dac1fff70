import { useRef, useState } from '@wordpress/element';
import { __ } from '@wordpress/i18n';
import type { Job } from '../../../api/types';
import { Message } from '../../../components/message';
import type { ListedProblem } from '../../../components/problem-table';
import { Progress } from '../../../components/progress';
import { Step } from '../../../components/step';
import { TaskState } from '../../../components/task-state';
import { useTask } from '../../../components/use-task';
import type { Review } from '../../../runner/review';
import { runJob, startJob } from '../../../runner/run-job';
import { api } from '../../api';
import { useControl } from '../use-control';

const MAX_PROBLEMS = 200;

export function RunStep( {
	review,
	onDone,
}: {
	review: Review;
	onDone: ( job: Job, problems: ListedProblem[] ) => void;
} ) {
	const [ done, setDone ] = useState( 0 );
	const { control, waiting } = useControl();
	const job = useRef< Job >();
	const title = __( 'Importing', 'rowferry' );
	const task = useTask( async () => {
		const problems: ListedProblem[] = [];

		setDone( 0 );
		job.current ??= await startJob( api, control, review );

		const ended = await runJob(
			api,
			control,
			review,
			job.current,
			( results ) => {
				for ( const [ , { row, problems: found = [] } ] of results ) {
					problems.push(
						...found
							.slice( 0, MAX_PROBLEMS - problems.length )
							.map( ( problem ) => ( {
								row,
								column: review.columnOf( problem ),
								problem,
							} ) )
					);
				}
				setDone( ( before ) => before + results.length );
			}
		);

		onDone( ended, problems );
	}, [] );

	return (
		<Step title={ title } subtitle={ review.sheet.name }>
			<Progress label={ title } done={ done } total={ review.size } />
			{ task.error ? (
				<TaskState task={ task } />
			) : (
				waiting && <Message status="warning" text={ waiting } />
			) }
		</Step>
	);
}
