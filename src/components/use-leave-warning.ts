import { useEffect } from '@wordpress/element';

/** Has the browser ask before the page is left, for as long as the component is there. */
export function useLeaveWarning( wanted = true ): void {
	useEffect( () => {
		if ( ! wanted ) {
			return undefined;
		}

		const ask = ( event: BeforeUnloadEvent ) => {
			event.preventDefault();
			event.returnValue = true;
		};

		window.addEventListener( 'beforeunload', ask );
		return () => window.removeEventListener( 'beforeunload', ask );
	}, [ wanted ] );
}
