import {
	useEffect,
	useLayoutEffect,
	useRef,
	useState,
} from '@wordpress/element';
import { isRTL } from '@wordpress/i18n';
import type { RefObject } from 'react';
import { clamp, ROW_HEIGHT, scaleOf } from './grid-geometry';

/**
 * Which part of a grid is in view. With more rows than an element can be high, the scroll bar is too coarse to hold
 * the position, so it is kept here, and the wheel moves it directly.
 */
export function useViewport( element: RefObject< HTMLElement >, rows: number ) {
	const size = useElementSize( element, rows );
	const [ at, setAt ] = useState( { top: 0, start: 0 } );
	const own = useRef( { scrollTop: 0, top: 0 } );
	// The header takes a row.
	const room = Math.max( 0, size.height - ROW_HEIGHT );
	const scale = scaleOf( rows, room );
	const limit = rows * ROW_HEIGHT - room;

	function onScroll() {
		const { scrollTop = 0, scrollLeft = 0 } = element.current ?? {};

		if ( scrollTop !== own.current.scrollTop ) {
			own.current = { scrollTop, top: scrollTop * scale };
		}
		setAt( { top: own.current.top, start: Math.abs( scrollLeft ) } );
	}

	function scrollTo( wanted: number, start: number ) {
		const top = clamp( wanted, limit );

		element.current?.scrollTo( isRTL() ? -start : start, top / scale );
		own.current = { scrollTop: element.current?.scrollTop ?? 0, top };
		onScroll();
	}

	// React listens to the wheel passively, which cannot keep the browser from scrolling too.
	useEffect( () => {
		const { current } = element;

		function onWheel( event: WheelEvent ) {
			const unit = [ 1, ROW_HEIGHT / 3, room ][ event.deltaMode ] ?? 1;
			const top = clamp( own.current.top + event.deltaY * unit, limit );
			const vertical =
				! event.shiftKey &&
				Math.abs( event.deltaY ) > Math.abs( event.deltaX );

			if (
				vertical &&
				! event.ctrlKey &&
				top !== own.current.top &&
				! ( event.target instanceof window.HTMLTextAreaElement )
			) {
				event.preventDefault();
				scrollTo( top, Math.abs( current?.scrollLeft ?? 0 ) );
			}
		}

		if ( scale > 1 ) {
			current?.addEventListener( 'wheel', onWheel, { passive: false } );
		}
		return () => current?.removeEventListener( 'wheel', onWheel );
	} );

	return {
		...size,
		room,
		top: clamp( at.top, limit ),
		start: at.start,
		onScroll,
		scrollTo,
	};
}

/** The inner size of an element. A change of `content` measures it again before the next paint, for a new scroll bar. */
export function useElementSize(
	element: RefObject< HTMLElement >,
	content?: unknown
) {
	const [ size, setSize ] = useState( { width: 0, height: 0 } );

	useLayoutEffect( () => {
		const { current } = element;
		const measure = () =>
			setSize( {
				width: current?.clientWidth ?? 0,
				height: current?.clientHeight ?? 0,
			} );
		const observer = new window.ResizeObserver( measure );

		measure();
		if ( current ) {
			observer.observe( current );
		}
		return () => observer.disconnect();
	}, [ element, content ] );

	return size;
}
