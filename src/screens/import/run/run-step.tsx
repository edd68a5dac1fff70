import { useRef, useState } from '@wordpress/element';
import { __ } from '@wordpress/i18n';
import type { ReactNode } from 'react';
import type { Job } from '../../../api/types';
import { Control } from '../../../client/control';
import { Button } from '../../../components/controls';
import { CountList } from '../../../components/counts';
import { formatNumber } from '../../../components/format';
import { Progress } from '../../../components/progress';
import { Step } from '../../../components/step';
import { TaskDelay } from '../../../components/task-state';
import { useLeaveWarning } from '../../../components/use-leave-warning';
import { useTask } from '../../../components/use-task';
import { rowsProcessed, wordRate } from '../../../messages/jobs';
import { nameDone } from '../../../messages/outcomes';
import { noCounts } from '../../../review/cross-row-check';
import type { Review } from '../../../review/review';
import { FailedRows } from '../../../runner/failed-rows';
import { RateMeter } from '../../../runner/rate-meter';
import { runJob, type OnResults } from '../../../runner/run-job';
import { startJob } from '../../../runner/start-job';
import { api } from '../../shared/api';
import { useControl } from '../../shared/use-control';

const now = () => performance.now() / 1000;

interface Props {
	review: Review;
	onStart: ( job: number ) => Promise< void >;
	onDone: ( job: Job, failed: Blob ) => void;
	children?: ReactNode;
}

export function RunStep( { review, onStart, onDone, children }: Props ) {
	const [ { counts, rate }, setProgress ] = useState( {
		counts: noCounts(),
		rate: undefined as ReturnType< RateMeter[ 'mark' ] >,
	} );
	const [ command, setCommand ] = useState< 'resume' | 'pause' | 'cancel' >(
		'resume'
	);
	const [ meter ] = useState( () => new RateMeter() );
	const { control, waiting } = useControl();
	const job = useRef< number >();
	const done = rowsProcessed( counts );

	// After a failure this runs again from the first row, and the journal answers for the rows that are done.
	const task = useTask( async () => {
		const failed = new FailedRows( review );
		const parts = [ new Blob( [ failed.header() ] ) ];
		const tally = noCounts();

		if ( job.current === undefined ) {
			job.current = await startJob( api, new Control(), review );
			await onStart( job.current );
		}
		meter.restart( now(), 0 );

		const id = job.current;
		const onResults: OnResults = ( results ) => {
			results.forEach( ( [ , { outcome } ] ) => tally[ outcome ]++ );
			parts.push( new Blob( [ failed.lines( results ) ] ) );
			setProgress( {
				counts: { ...tally },
				rate: meter.mark( now(), rowsProcessed( tally ), review.size ),
			} );
		};
		const ended = await runJob( api, control, review, id, onResults );

		onDone( ended, new Blob( parts ) );
	}, [] );

	function send( next: typeof command ) {
		setCommand( next );
		meter.restart( now(), done );
		control[ next ]();
		if ( next === 'cancel' && task.error ) {
			task.retry();
		}
	}

	useLeaveWarning();

	const title = {
		resume: __( 'Importing', 'rowferry' ),
		pause: __( 'Import paused', 'rowferry' ),
		cancel: __( 'Cancelling the import', 'rowferry' ),
	}[ command ];

	return (
		<Step
			title={
				task.error ? __( 'Import interrupted', 'rowferry' ) : title
			}
			file={ review.file.name }
			subtitle={ __(
				'If this tab closes, choose the same file again to continue.',
				'rowferry'
			) }
			actions={
				<>
					<Button
						variant={
							command === 'pause' ? 'primary' : 'secondary'
						}
						disabled={ command === 'cancel' || !! task.error }
						onClick={ () =>
							send( command === 'pause' ? 'resume' : 'pause' )
						}
					>
						{ command === 'pause'
							? __( 'Resume', 'rowferry' )
							: __( 'Pause', 'rowferry' ) }
					</Button>
					<Button
						variant="tertiary"
						isDestructive
						disabled={ command === 'cancel' }
						onClick={ () => send( 'cancel' ) }
					>
						{ __( 'Cancel the import', 'rowferry' ) }
					</Button>
				</>
			}
		>
			{ children }
			<Progress
				label={ title }
				done={ done }
				total={ review.size }
				detail={
					command === 'resume' && ! task.error && rate
						? wordRate(
								formatNumber( Math.ceil( rate.perSecond ) ),
								rate.secondsLeft
							)
						: undefined
				}
			/>
			<TaskDelay task={ task } waiting={ waiting } />
			<CountList counts={ counts } name={ nameDone } />
		</Step>
	);
}
