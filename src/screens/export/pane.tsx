import { useRef } from '@wordpress/element';
import { __ } from '@wordpress/i18n';
import type { ReactNode } from 'react';

interface Props {
	label: string;
	header: ReactNode;
	children: ReactNode;
}

/** A list that scrolls by itself. It may hold hundreds of controls, so the keyboard gets a way past them. */
export function Pane( { label, header, children }: Props ) {
	const end = useRef< HTMLSpanElement >( null );

	return (
		<div className="rowferry-pane" role="group" aria-label={ label }>
			<div className="rowferry-pane__header">{ header }</div>
			<button
				type="button"
				className="button rowferry-pane__skip"
				onClick={ () => end.current?.focus() }
			>
				{ __( 'Skip this list', 'rowferry' ) }
			</button>
			<div className="rowferry-scroll">{ children }</div>
			<span ref={ end } tabIndex={ -1 } className="screen-reader-text">
				{ __( 'End of the list', 'rowferry' ) }
			</span>
		</div>
	);
}
