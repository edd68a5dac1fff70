import { __, sprintf } from '@wordpress/i18n';
import type { MergeSettings, Sentence } from '../api/types';

type Settings = NonNullable< Sentence[ 'remedy' ] >;

/** A button beside a sentence of the summary, and the settings that it chooses. */
export interface RemedyButton {
	label: string;
	settings: Settings;
}

/** The buttons for a sentence's remedy. None for a remedy that this page does not know. */
export function remedyButtons(
	remedy: Settings,
	nameField: ( field: string ) => string
): RemedyButton[] {
	if ( remedy.conflicts ) {
		return [
			{
				label: __( 'Keep the site’s everywhere', 'rowferry' ),
				settings: { conflicts: 'site' },
			},
			{
				label: __( 'Use the file’s everywhere', 'rowferry' ),
				settings: { conflicts: 'file' },
			},
		];
	}

	const label = wordRemedy( remedy, nameField );

	return label ? [ { label, settings: remedy } ] : [];
}

function wordRemedy(
	{ match, blanks, reformatted, stamps }: Settings,
	nameField: ( field: string ) => string
): string | undefined {
	if ( match !== undefined ) {
		return sprintf(
			/* translators: %s: The name of a field, such as Title. */
			__( 'Match on “%s” instead', 'rowferry' ),
			nameField( match )
		);
	}
	if ( reformatted ) {
		return __( 'Import them anyway', 'rowferry' );
	}
	if ( stamps ) {
		return __( 'Put everything back as exported', 'rowferry' );
	}
	return blanks && __( 'Let blank cells clear values', 'rowferry' );
}

/** What the user has chosen with those buttons, each with the settings that take it back. */
export function chosenRemedies( {
	conflicts,
	reformatted,
	stamps,
}: MergeSettings ): RemedyButton[] {
	const chosen: RemedyButton[] = [];

	if ( conflicts === 'file' || conflicts === 'site' ) {
		const label = {
			file: __( 'You chose that the file wins conflicts.', 'rowferry' ),
			site: __( 'You chose that the site wins conflicts.', 'rowferry' ),
		}[ conflicts ];

		chosen.push( { label, settings: { conflicts: 'ask' } } );
	}
	if ( reformatted === 'import' ) {
		chosen.push( {
			label: __(
				'You chose to import cells that a spreadsheet has only reformatted.',
				'rowferry'
			),
			settings: { reformatted: 'keep' },
		} );
	}
	if ( stamps === 'ignore' ) {
		chosen.push( {
			label: __(
				'You chose that the file replaces what was changed on the site since the export.',
				'rowferry'
			),
			settings: { stamps: 'use' },
		} );
	}
	return chosen;
}
