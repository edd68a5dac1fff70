import { speak } from '@wordpress/a11y';
import { useEffect, useRef } from '@wordpress/element';
import type { RefObject } from 'react';

// Short work is not announced, and long work only seldom, so that a screen reader has time for other things.
const FIRST_MS = 2000;
const NEXT_MS = 10_000;

/** Has a changing text spoken now and then, while its element is shown. */
export function useAnnouncement(
	element: RefObject< HTMLElement >,
	text: string
): void {
	const latest = useRef( text );

	latest.current = text;

	useEffect( () => {
		let spoken = '';
		let timer = setTimeout( announce, FIRST_MS );

		function announce() {
			if ( latest.current !== spoken && element.current?.offsetParent ) {
				spoken = latest.current;
				speak( spoken );
			}
			timer = setTimeout( announce, NEXT_MS );
		}

		return () => clearTimeout( timer );
	}, [ element ] );
}
