import { __ } from '@wordpress/i18n';
import { LinkButton } from '../../../components/controls';
import { Message } from '../../../components/message';
import type { Table } from '../../../formats/csv/table';
import { wordEncodingGuess, wordReadProblem } from '../../../messages/reading';

/** How many notes stand above the columns. The settings have the others. */
export const FIRST_NOTES = 2;

const MAX_WARNINGS = 6;

/** What was guessed about a file, and might be wrong. */
export function readingNotes( table: Table ): string[] {
	const { warnings, encoding, encodingGuessed, encodingExample } = table;
	const notes = warnings.slice( 0, MAX_WARNINGS ).map( wordReadProblem );
	const isUnsure = warnings.some(
		( { code } ) => code === 'encoding-unsure'
	);

	return encodingGuessed && ! isUnsure
		? [ wordEncodingGuess( encoding, encodingExample ?? '' ), ...notes ]
		: notes;
}

export function ReadingNotes( props: { table: Table; onOpen: () => void } ) {
	const { table, onOpen } = props;
	const notes = readingNotes( table );

	return notes.length === 0 ? null : (
		<Message
			status={ table.warnings.length > 0 ? 'warning' : 'info' }
			text={ notes.slice( 0, FIRST_NOTES ).join( ' ' ) }
		>
			<LinkButton onClick={ onOpen }>
				{ notes.length > FIRST_NOTES
					? __( 'More about how the file is read', 'rowferry' )
					: __( 'Change how it is read', 'rowferry' ) }
			</LinkButton>
		</Message>
	);
}
