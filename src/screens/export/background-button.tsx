import { useState } from '@wordpress/element';
import { __ } from '@wordpress/i18n';
import type { Selection } from '../../api/types';
import { Button, Checkbox } from '../../components/controls';
import { FormDialog } from '../../components/form-dialog';
import { Message } from '../../components/message';
import { api, withLogin } from '../shared/api';
import { useAction } from '../shared/use-action';

/** Starts an export in the background and turns to History. Without a selection it is disabled. */
export function BackgroundButton( { selection }: { selection?: Selection } ) {
	const [ asking, setAsking ] = useState( false );
	const [ mail, setMail ] = useState( false );
	const { busy, error, act } = useAction< true >();
	const title = __( 'Export in the background', 'rowferry' );

	async function start( chosen: Selection ) {
		await withLogin( () => api.export.startTask( chosen, mail ) );
		window.location.hash = 'history';
	}

	return (
		<>
			<Button
				isBusy={ busy }
				disabled={ ! selection }
				onClick={ () => setAsking( ! busy ) }
			>
				{ title }
			</Button>
			{ error && <Message status="error" text={ error } /> }
			{ asking && selection && (
				<FormDialog
					title={ title }
					action={ __( 'Start the export', 'rowferry' ) }
					onSubmit={ () => act( true, () => start( selection ) ) }
					onClose={ () => setAsking( false ) }
				>
					<p>
						{ __(
							'The server prepares the file, so you can close this tab. A notice tells you when it is ready to download from History.',
							'rowferry'
						) }
					</p>
					<Checkbox
						label={ __( 'Email me when it is ready', 'rowferry' ) }
						value={ mail }
						onChange={ setMail }
					/>
				</FormDialog>
			) }
		</>
	);
}
