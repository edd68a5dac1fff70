import { __, sprintf } from '@wordpress/i18n';
import type { Selection, StoredTemplate } from '../../api/types';
import { findType } from '../../client/find-type';
import { readSelection } from '../../export/stored-selection';
import { firstType, type Targets } from '../shared/targets';

/** What the page started from, before the user's changes. */
export interface Origin {
	selection: Selection;
	/** The name of the template that it came from. */
	template?: string;
	/** Why a link or a template was not followed. */
	problem?: string;
}

/** The selection in the page's address, or else the first type. */
export function firstOrigin( query: string, targets: Targets ): Origin {
	const json = new URLSearchParams( query ).get( 'selection' );
	const usual = firstType( targets );

	if ( json === null ) {
		return { selection: usual };
	}

	const selection = readSelection( json );
	const problem = selection
		? wordUnknownType( selection, targets )
		: __(
				'The link to this page is damaged, so its filters are not set.',
				'rowferry'
			);

	return selection && ! problem
		? { selection }
		: { selection: usual, problem };
}

/** A template as an origin, or why it cannot be one. */
export function templateOrigin(
	{ name, json }: StoredTemplate,
	targets: Targets
): Origin | string {
	const selection = readSelection( json );

	if ( ! selection ) {
		return __(
			'This template is damaged, or from a newer Rowferry.',
			'rowferry'
		);
	}

	// A template that was saved before there were stamps still gives the file that it gave then.
	const stamp = selection.stamp ?? false;
	const origin = { selection: { ...selection, stamp }, template: name };

	return wordUnknownType( selection, targets ) ?? origin;
}

function wordUnknownType(
	selection: Selection,
	targets: Targets
): string | undefined {
	return findType( selection, targets )
		? undefined
		: sprintf(
				/* translators: %s: The name of a post type, taxonomy or table. */
				__( 'This site has no “%s” that you may export.', 'rowferry' ),
				selection.type
			);
}
