import { useEffect, useState } from '@wordpress/element';
import { __, sprintf } from '@wordpress/i18n';
import { Control } from '../../client/control';
import type { ApiError } from '../../client/error';

/** The control of a component's run, and what that run is waiting for. */
export function useControl(): { control: Control; waiting: string | null } {
	const [ control ] = useState( () => new Control() );
	const [ waiting, setWaiting ] = useState< string | null >( null );

	useEffect( () => {
		control.onWait = ( cause ) => setWaiting( cause && wordWait( cause ) );
		return () => {
			control.onWait = undefined;
			control.cancel();
		};
	}, [ control ] );

	return { control, waiting };
}

function wordWait( { failure, message }: ApiError ): string {
	if ( failure === 'waiting' ) {
		return message;
	}
	return sprintf(
		/* translators: %s: An error message. */
		__( '%s Trying again…', 'rowferry' ),
		message
	);
}
