import { useState } from '@wordpress/element';
import { __ } from '@wordpress/i18n';
import type { ReactNode, RefObject } from 'react';

interface Props {
	summary: string[];
	/** Lets a notice open the settings. */
	element: RefObject< HTMLDetailsElement >;
	children: ReactNode;
}

/** What is only rarely changed, as one line that opens. */
export function Settings( { summary, element, children }: Props ) {
	const [ open, setOpen ] = useState( false );

	return (
		<details
			ref={ element }
			className="rowferry-settings"
			onToggle={ ( event ) => setOpen( event.currentTarget.open ) }
		>
			<summary>
				<strong>{ __( 'Settings and templates', 'rowferry' ) }</strong>
				{ summary.map( ( part ) => (
					<span key={ part }> { part }</span>
				) ) }
			</summary>
			{ open && (
				<div className="rowferry-settings__panel">{ children }</div>
			) }
		</details>
	);
}

export function SettingsGroup( props: { title: string; children: ReactNode } ) {
	return (
		<section>
			<h3>{ props.title }</h3>
			<div className="rowferry-stack">{ props.children }</div>
		</section>
	);
}

export function openSettings( element: HTMLDetailsElement | null ): void {
	if ( element ) {
		element.open = true;
		element.querySelector( 'summary' )?.focus();
	}
}
