import { useEffect, useMemo, useReducer } from '@wordpress/element';
import { lacksMarkdown, loadMarkdown } from '../../../../recipe/content';
import type { Column, Mapping } from '../../../../recipe/mapping';

/** The mapping for the live results. Until the Markdown library has arrived, they show such cells as they are. */
export function useReadableMapping( mapping: Mapping ): Mapping {
	const [ , render ] = useReducer( ( count: number ) => count + 1, 0 );
	const written = [ ...mapping.columns, ...( mapping.computed ?? [] ) ];
	const isWaiting = lacksMarkdown( written );

	useEffect( () => {
		if ( isWaiting ) {
			// If it cannot be loaded, the review tries again and reports that.
			loadMarkdown( [ { content: 'markdown' } ] ).then(
				render,
				() => {}
			);
		}
	}, [ isWaiting ] );

	return useMemo(
		() =>
			isWaiting
				? {
						...mapping,
						columns: mapping.columns.map( unread ),
						computed: mapping.computed?.map( unread ),
					}
				: mapping,
		[ mapping, isWaiting ]
	);
}

function unread< Choices extends Column >( choices: Choices ): Choices {
	return choices.content === 'markdown'
		? { ...choices, content: 'html' }
		: choices;
}
