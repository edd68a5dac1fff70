import { Spinner } from '@wordpress/components';
import { useState } from '@wordpress/element';
import { __, sprintf } from '@wordpress/i18n';
import { Button } from '../../../components/controls';
import { Message } from '../../../components/message';
import { Step } from '../../../components/step';
import { useTask } from '../../../components/use-task';
import type { Draft } from '../shared/draft';
import { FileDrop } from '../shared/file-drop';
import { dropCopy, readCopy } from './file-copy';
import { readWork } from './kept-work';
import { restoreWork } from './restore-work';

interface Props {
	/** Asks for the file even if the browser has a copy. */
	asks?: boolean;
	/** With the unfinished job that the user was about to continue. */
	onRestored: ( draft: Draft, job?: number ) => void;
	onStartOver: () => void;
}

/** Brings the work back after a reload: from the browser's copy of the file, or else by asking for the file. */
export function RestoreStep( { asks, onRestored, onStartOver }: Props ) {
	const [ work ] = useState( readWork );
	const [ chosen, setChosen ] = useState< File >();
	const task = useTask(
		async ( signal ) => {
			if ( ! work ) {
				return onStartOver();
			}

			const copy =
				chosen || asks
					? undefined
					: await readCopy( work.name, work.draft.hash );
			const source = chosen ?? copy?.file;

			if ( ! source ) {
				return 'no file';
			}

			const draft = await restoreWork( work, source );

			signal.throwIfAborted();
			if ( chosen ) {
				dropCopy();
			}
			onRestored( { ...draft, copied: copy?.time }, work.job );
		},
		[ chosen ]
	);
	const isWaiting = ! task.value && ! task.error;

	if ( isWaiting && ! chosen ) {
		return (
			<p role="status">
				<Spinner /> { __( 'Restoring your choices…', 'rowferry' ) }
			</p>
		);
	}
	return (
		<Step
			title={ __( 'Choose the file again', 'rowferry' ) }
			subtitle={ sprintf(
				/* translators: %s: A file's name. */
				__(
					'Your choices are kept. Choose %s again to go on where you were.',
					'rowferry'
				),
				work?.name ?? ''
			) }
			actions={
				<Button variant="tertiary" onClick={ onStartOver }>
					{ __( 'Start over', 'rowferry' ) }
				</Button>
			}
		>
			{ task.error && <Message status="error" text={ task.error } /> }
			<FileDrop busy={ isWaiting } onFile={ setChosen } />
		</Step>
	);
}
