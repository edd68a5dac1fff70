import { useState } from '@wordpress/element';
import { __, sprintf } from '@wordpress/i18n';
import type { ReactNode } from 'react';
import type { Job } from '../../api/types';
import { findType } from '../../client/find-type';
import { Button } from '../../components/controls';
import { CountList } from '../../components/counts';
import { formatTime } from '../../components/format';
import { Step } from '../../components/step';
import { canBeUndone } from '../../messages/jobs';
import { nameDone } from '../../messages/outcomes';
import { isInProgress, pendingTask } from '../../runner/background';
import { api } from '../shared/api';
import { useTargets } from '../shared/targets';
import { BackgroundStep } from './background-step';
import { EntryPages } from './entry-pages';
import { StateMessage } from './state-message';
import { UndoStep } from './undo-step';
import { useLive } from './use-live';

interface Props {
	job: Job;
	/** Shown above the result, for the job as it is by then. */
	notice?: ( job: Job ) => ReactNode;
	/** Shown below the counts. */
	offer?: ReactNode;
	/** Further actions. */
	children: ReactNode;
}

/** A job's result, or its progress in the background, right after its run or later in the history. */
export function JobView( { job: given, notice, offer, children }: Props ) {
	const targets = useTargets();
	const live = useLive< Job >(
		given,
		() => api.job( given.id ),
		isInProgress
	);
	const job = live.value;
	const [ undoing, setUndoing ] = useState( false );

	if ( undoing ) {
		return (
			<UndoStep
				job={ job }
				onEnd={ ( ended ) => {
					live.replace( ended );
					setUndoing( false );
				} }
			/>
		);
	}

	const type = findType( job, targets );
	const undoable = canBeUndone( job );
	const list = job.kept > 0 ? 'kept' : 'problems';
	const pending = pendingTask( job );
	const subtitle = [ job.user, formatTime( job.started ) ]
		.filter( Boolean )
		.join( ' · ' );
	const actions = (
		<>
			{ undoable && (
				<Button isDestructive onClick={ () => setUndoing( true ) }>
					{ job.undone + job.kept > 0
						? __( 'Undo the rest…', 'rowferry' )
						: __( 'Undo this import…', 'rowferry' ) }
				</Button>
			) }
			{ job.background?.download && (
				<Button href={ job.background.download }>
					{ __( 'Download failed rows', 'rowferry' ) }
				</Button>
			) }
			{ children }
		</>
	);

	if ( pending ) {
		return (
			<BackgroundStep
				live={ live }
				task={ pending }
				subtitle={ subtitle }
				actions={ actions }
			/>
		);
	}
	return (
		<Step
			title={ titleOf( job ) }
			file={ job.file_name }
			subtitle={ subtitle }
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
					{ actions }
				</>
			}
		>
			<StateMessage job={ job } />
			{ notice?.( job ) }
			{ job.undone + job.kept > 0 && (
				<h3>{ __( 'What the import had done', 'rowferry' ) }</h3>
			) }
			<CountList counts={ job.counts } name={ nameDone } />
			{ undoable && (
				<p className="rowferry-quiet">
					{ sprintf(
						/* translators: %s: A date and time. */
						__( 'This import can be undone until %s.', 'rowferry' ),
						formatTime( job.expires )
					) }
				</p>
			) }
			{ offer }
			<EntryPages key={ list } job={ job } list={ list } />
			{ undoable && job.kept === 0 && (
				<EntryPages job={ job } list="records" />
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
