import { useState } from '@wordpress/element';
import { __ } from '@wordpress/i18n';
import { Button } from '../../../components/controls';
import { Message } from '../../../components/message';
import { Step } from '../../../components/step';
import type { ReadOptions } from '../../../formats/csv';
import { ReadError } from '../../../formats/csv/problems';
import { wordError } from '../../../messages/errors';
import { useTargets } from '../../shared/targets';
import { startDraft, type Draft } from '../shared/draft';
import { FileDrop } from '../shared/file-drop';
import { withEarlierChoices } from '../shared/recall';
import { BlankFile } from './blank-file';

export function ChooseStep( { onOpen }: { onOpen: ( draft: Draft ) => void } ) {
	const targets = useTargets();
	const [ chosen, setChosen ] = useState< { file: File; error?: unknown } >();

	function open( file: File, reading: ReadOptions = {} ) {
		setChosen( { file } );
		startDraft( file, reading, targets )
			.then( ( draft ) => withEarlierChoices( draft, targets ) )
			.then( onOpen, ( error: unknown ) => setChosen( { file, error } ) );
	}

	return (
		<Step
			title={ __( 'Choose a file', 'rowferry' ) }
			subtitle={ __(
				'You will see what it changes before anything is written.',
				'rowferry'
			) }
		>
			{ chosen?.error !== undefined && (
				<Message
					status="error"
					text={ `${ chosen.file.name }: ${ wordError( chosen.error ) }` }
				>
					{ chosen.error instanceof ReadError &&
						chosen.error.problem.code === 'header-only' && (
							<Button
								onClick={ () =>
									open( chosen.file, { headerRow: null } )
								}
							>
								{ __( 'Read that row as data', 'rowferry' ) }
							</Button>
						) }
				</Message>
			) }
			<FileDrop
				busy={ !! chosen && chosen.error === undefined }
				onFile={ open }
			/>
			<BlankFile />
		</Step>
	);
}
