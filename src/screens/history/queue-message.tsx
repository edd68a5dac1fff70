import { useEffect, useRef } from '@wordpress/element';
import { __ } from '@wordpress/i18n';
import { Button } from '../../components/controls';
import { Message } from '../../components/message';
import type { RunNow } from './use-run-now';

interface Props {
	/** Why the queue may not finish the work. */
	stalled?: string;
	runNow: RunNow;
	/** What to say while all is well. */
	otherwise?: string;
}

/** Says who is doing some queued work, and offers to do it from this page when nobody is. */
export function QueueMessage( { stalled, runNow, otherwise }: Props ) {
	const note = useRef< HTMLDivElement >( null );

	useEffect( () => {
		// The button that had the focus has gone.
		note.current?.focus( { preventScroll: true } );
	}, [ runNow.running ] );

	if ( runNow.running ) {
		return (
			<div ref={ note } tabIndex={ -1 }>
				<Message
					status="info"
					text={ __(
						'Running from this page. Keep it open until the work is finished. If you leave, nothing is lost and you can go on later.',
						'rowferry'
					) }
				/>
			</div>
		);
	}

	const text = runNow.error ?? runNow.refreshError ?? stalled;

	if ( ! text ) {
		return otherwise ? <Message status="info" text={ otherwise } /> : null;
	}
	return (
		<Message status={ runNow.error ? 'error' : 'warning' } text={ text }>
			{ ( runNow.error || stalled ) && (
				<Button variant="primary" onClick={ runNow.start }>
					{ __( 'Run it now', 'rowferry' ) }
				</Button>
			) }
		</Message>
	);
}
