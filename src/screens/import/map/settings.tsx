import { useState } from '@wordpress/element';
import { __ } from '@wordpress/i18n';
import type { ReactNode, RefObject } from 'react';
import type { ReadOptions } from '../../../formats/csv/table';
import type { Step } from '../../../recipe/recipe';
import type { Draft } from '../shared/draft';
import { FirstRows } from './first-rows';
import type { MappingProps } from './match-fields';
import { OptionFields } from './option-fields';
import { Reading } from './reading';
import { summariseSettings } from './settings-summary';

interface Props extends MappingProps {
	draft: Draft;
	steps: Step[];
	/** Lets a notice open the settings. */
	element: RefObject< HTMLDetailsElement >;
	onRead: ( reading: ReadOptions ) => void;
	/** The templates. */
	children: ReactNode;
}

/** What is only rarely changed, as one line that opens. */
export function FileSettings( props: Props ) {
	const { draft, steps, element, onRead, children, ...editing } = props;
	const { table } = draft.file;
	const [ open, setOpen ] = useState( false );

	return (
		<details
			ref={ element }
			className="rowferry-settings"
			onToggle={ ( event ) => setOpen( event.currentTarget.open ) }
		>
			<summary>
				<strong>{ __( 'Settings and templates', 'rowferry' ) }</strong>
				{ summariseSettings( draft ).map( ( part ) => (
					<span key={ part }> { part }</span>
				) ) }
			</summary>
			{ open && (
				<div className="rowferry-settings__panel">
					<Group title={ __( 'How the file is read', 'rowferry' ) }>
						<Reading
							table={ table }
							options={ draft.reading }
							onChange={ onRead }
						/>
						<FirstRows table={ table } steps={ steps } />
					</Group>
					<Group title={ __( 'Options', 'rowferry' ) }>
						<OptionFields { ...editing } />
					</Group>
					<Group title={ __( 'Templates', 'rowferry' ) }>
						{ children }
					</Group>
				</div>
			) }
		</details>
	);
}

function Group( props: { title: string; children: ReactNode } ) {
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
