import { DropZone, FormFileUpload, Spinner } from '@wordpress/components';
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
import { BlankFile } from './blank-file';

export function ChooseStep( { onOpen }: { onOpen: ( draft: Draft ) => void } ) {
	const targets = useTargets();
	const [ chosen, setChosen ] = useState< { file: File; error?: unknown } >();

	function open( file: File | undefined, reading: ReadOptions = {} ) {
		if ( file ) {
			setChosen( { file } );
			startDraft( file, reading, targets ).then(
				onOpen,
				( error: unknown ) => setChosen( { file, error } )
			);
		}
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
			<div className="rowferry-drop">
				{ chosen && chosen.error === undefined ? (
					<p role="status">
						<Spinner /> { __( 'Reading the file…', 'rowferry' ) }
					</p>
				) : (
					<>
						<p className="rowferry-drop__title">
							{ __( 'Drop a CSV file here', 'rowferry' ) }
						</p>
						<FormFileUpload
							onChange={ ( event ) =>
								open( event.currentTarget.files?.[ 0 ] )
							}
							render={ ( { openFileDialog } ) => (
								<Button
									variant="primary"
									onClick={ openFileDialog }
								>
									{ __( 'Choose a file', 'rowferry' ) }
								</Button>
							) }
						/>
						<p className="rowferry-quiet">
							{ __(
								'Any separator or encoding, up to 2 GB. It is read here in your browser, so the site’s upload limit does not apply.',
								'rowferry'
							) }
						</p>
						<DropZone
							label={ __( 'Drop to read the file', 'rowferry' ) }
							onFilesDrop={ ( files ) => open( files[ 0 ] ) }
						/>
					</>
				) }
			</div>
			<BlankFile />
		</Step>
	);
}
