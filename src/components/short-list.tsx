import { useState } from '@wordpress/element';
import { __, sprintf } from '@wordpress/i18n';
import type { ReactNode } from 'react';
import { LinkButton } from './controls';
import { formatNumber } from './format';

const STEP = 200;

interface Props< Item > {
	title: string;
	items: Item[];
	first: number;
	/** Whether the items are short enough to stand side by side. */
	inline?: boolean;
	children: ( item: Item ) => ReactNode;
}

/** A titled list that may be far too long to show at once. Nothing when it is empty. */
export function ShortList< Item >( {
	title,
	items,
	first,
	inline,
	children,
}: Props< Item > ) {
	const [ count, setCount ] = useState( first );

	if ( items.length === 0 ) {
		return null;
	}
	return (
		<section
			className={ `rowferry-short-list ${ inline ? 'is-inline' : '' }` }
			aria-label={ title }
		>
			<h3>{ title }</h3>
			<ul>
				{ items.slice( 0, count ).map( ( item, index ) => (
					<li key={ index }>{ children( item ) }</li>
				) ) }
			</ul>
			{ items.length > first && (
				<LinkButton
					onClick={ () =>
						setCount( count < items.length ? count + STEP : first )
					}
				>
					{ count < items.length
						? sprintf(
								/* translators: %s: The number of entries that a list does not show yet. */
								__( 'Show more (%s)', 'rowferry' ),
								formatNumber( items.length - count )
							)
						: __( 'Show fewer', 'rowferry' ) }
				</LinkButton>
			) }
		</section>
	);
}
