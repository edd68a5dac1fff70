import { Modal } from '@wordpress/components';
import { useEffect, useState } from '@wordpress/element';
import { __ } from '@wordpress/i18n';
import { Button } from '../../components/controls';
import { login } from './api';
import { site } from './site';

/** Holds the requests of a page whose login has ended until the user has logged in again. */
export function LoginPrompt() {
	const [ waiting, setWaiting ] = useState< ( () => void )[] >( [] );

	useEffect( () => {
		login.ask = () =>
			new Promise( ( resolve ) =>
				setWaiting( ( others ) => [ ...others, resolve ] )
			);
	}, [] );

	function proceed() {
		setWaiting( [] );
		waiting.forEach( ( resolve ) => resolve() );
	}

	return waiting.length === 0 ? null : (
		<Modal
			title={ __( 'Log in again to go on', 'rowferry' ) }
			onRequestClose={ proceed }
			isDismissible={ false }
		>
			<p>
				{ __(
					'Your login has ended. Nothing is lost: log in in another tab, then come back to this one.',
					'rowferry'
				) }
			</p>
			<Button variant="primary" href={ site.loginUrl } target="_blank">
				{ __( 'Log in', 'rowferry' ) }
			</Button>{ ' ' }
			<Button onClick={ proceed }>
				{ __( 'I have logged in', 'rowferry' ) }
			</Button>
		</Modal>
	);
}
