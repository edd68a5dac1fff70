import { useEffect, useRef } from '@wordpress/element';
import type { ReactNode } from 'react';
import { useDoubleClickGuard } from './use-double-click-guard';

interface Props {
	title: string;
	/** The name of the file that the step is about. */
	file?: string;
	subtitle?: string;
	className?: string;
	/** The primary button first. */
	actions?: ReactNode;
	children?: ReactNode;
}

/** One step of a screen. It takes the focus, since the button that led to it is gone. */
export function Step( {
	title,
	file,
	subtitle,
	className = '',
	actions,
	children,
}: Props ) {
	const heading = useRef< HTMLHeadingElement >( null );

	useDoubleClickGuard( title );
	useEffect( () => {
		// Steps also change on a hidden tab, as when an import ends, and must not take the focus there.
		if ( heading.current?.offsetParent ) {
			heading.current.focus( { preventScroll: true } );
			window.scrollTo( 0, 0 );
		}
	}, [ title ] );

	return (
		<section className={ `rowferry-step ${ className }` }>
			<header>
				<h2 ref={ heading } tabIndex={ -1 }>
					{ title }
				</h2>
				{ ( file || subtitle ) && (
					<p>
						{ file && <bdi>{ file }</bdi> }
						{ file && subtitle && ' · ' }
						{ subtitle }
					</p>
				) }
			</header>
			<div className="rowferry-step__body">{ children }</div>
			{ actions && <footer>{ actions }</footer> }
		</section>
	);
}
