import { useState } from '@wordpress/element';
import { __, sprintf } from '@wordpress/i18n';
import type { ReactNode } from 'react';
import type { Job, Target } from '../../api/types';
import { Button } from '../../components/controls';
import { CountList } from '../../components/counts';
import { formatNumber, formatTime } from '../../components/format';
import { Message } from '../../components/message';
import { Step } from '../../components/step';
import { rowsSettled, rowsToUndo, wordUndone } from '../../messages/jobs';
import { nameDone } from '../../messages/outcomes';
import { EntryPages } from './entry-pages';
import { typeOf } from './job-type';
import { UndoStep } from './undo-step';

/** A job's result, right after its run or later in the history. The children are further actions. */
export function JobView( {
	targets,
	job: given,
	children,
}: {
	targets: Target[];
	job: Job;
	children: ReactNode;
} ) {
	const [ job, setJob ] = useState( given );
	const [ undoing, setUndoing ] = useState( false );
	const type = typeOf( job, targets );
	const standing = rowsToUndo( job ) > 0;

	if ( undoing ) {
		return (
			<UndoStep
				job={ job }
				onEnd={ ( ended ) => {
					setJob( ended );
					setUndoing( false );
				} }
			/>
		);
	}
	return (
		<Step
			title={ titleOf( job ) }
			subtitle={ [ job.file_name, job.user, formatTime( job.started ) ]
				.filter( Boolean )
				.join( ' · ' ) }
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
					{ standing && (
						<Button
							variant="secondary"
							isDestructive
							onClick={ () => setUndoing( true ) }
						>
							{ job.undone + job.kept > 0
								? __( 'Undo the rest…', 'rowferry' )
								: __( 'Undo this import…', 'rowferry' ) }
						</Button>
					) }
					{ children }
				</>
			}
		>
			<StateMessage job={ job } />
			<CountList counts={ job.counts } name={ nameDone } />
			{ standing && (
				<p className="rowferry-quiet">
					{ sprintf(
						/* translators: %s: A date and time. */
						__( 'This import can be undone until %s.', 'rowferry' ),
						formatTime( job.expires )
					) }
				</p>
			) }
			{ job.kept > 0 ? (
				<EntryPages
					key="kept"
					job={ job }
					list="kept"
					title={ __( 'Left alone', 'rowferry' ) }
				/>
			) : (
				<EntryPages
					key="problems"
					job={ job }
					list="problems"
					title={ __( 'Problems', 'rowferry' ) }
				/>
			) }
			{ standing && job.kept === 0 && (
				<EntryPages
					job={ job }
					list="records"
					title={ __( 'Records', 'rowferry' ) }
				/>
			) }
		</Step>
	);
}

function titleOf( { state, kept }: Job ): string {
	return {
		running: __( 'Import unfinished', 'rowferry' ),
		done: __( 'Import finished', 'rowferry' ),
		cancelled: __( 'Import cancelled', 'rowferry' ),
		undoing: __( 'Undo unfinished', 'rowferry' ),
		undone:
			kept > 0
				? __( 'Import partly undone', 'rowferry' )
				: __( 'Import undone', 'rowferry' ),
	}[ state ];
}

function StateMessage( { job }: { job: Job } ) {
	const reached = sprintf(
		/* translators: 1: A number of rows, 2: The number of all rows. */
		__( 'It got through %1$s of %2$s rows.', 'rowferry' ),
		formatNumber( rowsSettled( job.counts ) ),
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
					text={ `${ reached } ${ __( 'Those stay imported unless you undo them.', 'rowferry' ) }` }
				/>
			);
		case 'done':
			return null;
		default:
			return (
				<Message
					status={ rowsToUndo( job ) > 0 ? 'warning' : 'success' }
					text={ wordUndone( job, formatNumber ) }
				/>
			);
	}
}
