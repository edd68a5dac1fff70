import { useRef, useState } from '@wordpress/element';
import { __ } from '@wordpress/i18n';
import type { ReactNode } from 'react';
import type { Job } from '../../../api/types';
import { Button } from '../../../components/controls';
import { Progress } from '../../../components/progress';
import { Step } from '../../../components/step';
import { TaskDelay } from '../../../components/task-state';
import { useLeaveWarning } from '../../../components/use-leave-warning';
import { useTask } from '../../../components/use-task';
import type { Review } from '../../../review/review';
import { Handover } from '../../../runner/handover';
import { api } from '../../shared/api';
import { useControl } from '../../shared/use-control';

interface Props {
	review: Review;
	onStart: ( job: number ) => Promise< void >;
	onDone: ( job: Job ) => void;
	children?: ReactNode;
}

/** Sends the rows to the server, which imports them in the background. */
export function StageStep( { review, onStart, onDone, children }: Props ) {
	const [ sent, setSent ] = useState( 0 );
	const [ cancelling, setCancelling ] = useState( false );
	const { control, waiting } = useControl();
	const handover = useRef( new Handover( api, control, review, onStart ) );
	const task = useTask(
		() => handover.current.run( setSent ).then( onDone ),
		[]
	);
	const title = cancelling
		? __( 'Cancelling the import', 'rowferry' )
		: __( 'Sending the rows', 'rowferry' );

	function cancel() {
		setCancelling( true );
		control.cancel();
		if ( task.error ) {
			task.retry();
		}
	}

	useLeaveWarning();
	return (
		<Step
			title={
				task.error ? __( 'Sending interrupted', 'rowferry' ) : title
			}
			file={ review.file.name }
			subtitle={ __(
				'Keep this tab open until the server has all the rows.',
				'rowferry'
			) }
			actions={
				<Button
					isDestructive
					disabled={ cancelling }
					onClick={ cancel }
				>
					{ __( 'Cancel the import', 'rowferry' ) }
				</Button>
			}
		>
			{ children }
			<Progress label={ title } done={ sent } total={ review.size } />
			<TaskDelay task={ task } waiting={ waiting } />
		</Step>
	);
}
