import { useEffect, useRef, useState } from '@wordpress/element';
import { __ } from '@wordpress/i18n';
import type { ReactNode } from 'react';

interface Props {
	/** The page's title, which labels the tabs. */
	title: string;
	first: { href: string; label: string };
	/** Gets the number in `#history/12`. */
	history: ( id?: number ) => ReactNode;
	/** The first tab, which stays mounted while it is hidden. */
	children: ReactNode;
}

const HISTORY = /^#history(?:\/(\d{1,9}))?$/;

export function isHistoryAddress( hash: string ): boolean {
	return HISTORY.test( hash );
}

/** The address's fragment chooses the tab: `#history`, `#history/12`, or else the first tab. */
export function HistoryTabs( { title, first, history, children }: Props ) {
	const [ hash, setHash ] = useState( window.location.hash );
	const [ inHistory, id ] = HISTORY.exec( hash ) ?? [];
	const firstOpened = useRef( false );

	firstOpened.current ||= ! inHistory;

	useEffect( () => {
		const follow = () => setHash( window.location.hash );

		window.addEventListener( 'hashchange', follow );
		return () => window.removeEventListener( 'hashchange', follow );
	}, [] );

	const tab = ( href: string, label: string, current: boolean ) => (
		<a
			href={ href }
			className={ current ? 'nav-tab nav-tab-active' : 'nav-tab' }
			aria-current={ current ? 'page' : undefined }
		>
			{ label }
		</a>
	);

	return (
		<>
			<nav className="nav-tab-wrapper" aria-label={ title }>
				{ tab( first.href, first.label, ! inHistory ) }
				{ tab( '#history', __( 'History', 'rowferry' ), !! inHistory ) }
			</nav>
			<div hidden={ !! inHistory }>
				{ firstOpened.current && children }
			</div>
			{ inHistory && history( id ? Number( id ) : undefined ) }
		</>
	);
}
