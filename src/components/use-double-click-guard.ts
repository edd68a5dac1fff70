import { useEffect, useLayoutEffect } from '@wordpress/element';

// What most systems take for a double click: this soon after the first, and this near it in pixels.
const INTERVAL = 500;
const REACH = 8;

/** The last click of a mouse or finger, in any step. */
let last: { time: number; x: number; y: number } | undefined;

function remember( { detail, clientX, clientY }: MouseEvent ): void {
	// `detail` is 0 when a key has pressed the button.
	last =
		detail === 0
			? undefined
			: { time: performance.now(), x: clientX, y: clientY };
}

/**
 * A step's primary button appears where that of the step before was. This keeps the second half of a double click
 * from pressing it.
 *
 * @param step Changes whenever another step appears.
 */
export function useDoubleClickGuard( step: string ): void {
	useEffect( () => {
		document.addEventListener( 'click', remember, true );
		return () => document.removeEventListener( 'click', remember, true );
	}, [] );
	useLayoutEffect( ignoreRepeatedClicks, [ step ] );
	useLayoutEffect( coverLastClick, [ step ] );
}

// The browser counts clicks by the user's own setting, however slow. Any count above 1 began in the step before.
function ignoreRepeatedClicks(): () => void {
	const stop = () => document.removeEventListener( 'click', onClick, true );

	function onClick( event: MouseEvent ) {
		if ( event.detail > 1 ) {
			event.preventDefault();
			event.stopPropagation();
		} else {
			stop();
		}
	}

	document.addEventListener( 'click', onClick, true );
	return stop;
}

// Some touch screens count every tap as the first. So the place of the last tap is covered for a moment.
function coverLastClick(): ( () => void ) | undefined {
	const left = last ? last.time + INTERVAL - performance.now() : 0;

	if ( ! last || left <= 0 ) {
		return undefined;
	}

	const cover = document.body.appendChild( document.createElement( 'div' ) );
	const remove = () => cover.remove();

	Object.assign( cover.style, {
		position: 'fixed',
		zIndex: '10',
		left: `${ last.x - REACH }px`,
		top: `${ last.y - REACH }px`,
		width: `${ 2 * REACH }px`,
		height: `${ 2 * REACH }px`,
	} );
	// The step's heading keeps the focus.
	cover.onmousedown = ( event ) => event.preventDefault();
	setTimeout( remove, left );
	return remove;
}
