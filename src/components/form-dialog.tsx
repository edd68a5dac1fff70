import { Modal } from '@wordpress/components';
import { useEffect, useRef } from '@wordpress/element';
import { __ } from '@wordpress/i18n';
import type { ReactNode } from 'react';
import { Button } from './controls';

interface Props {
	title: string;
	action: string;
	className?: string;
	ready?: boolean;
	/** Why the form cannot be submitted yet. */
	hint?: string;
	onSubmit: () => void;
	onClose: () => void;
	children: ReactNode;
}

export function FormDialog( {
	title,
	action,
	className = '',
	ready = true,
	hint,
	onSubmit,
	onClose,
	children,
}: Props ) {
	const form = useRef< HTMLFormElement >( null );

	// Older releases of Modal can only focus themselves or their close button.
	useEffect( () => {
		const find = ( selector: string ) =>
			form.current?.querySelector< HTMLElement >( selector );
		const first =
			find( '[data-first]' ) ??
			find( 'input, textarea' ) ??
			find( 'select' );

		first?.focus();
	}, [] );

	return (
		<Modal
			title={ title }
			className={ `rowferry-dialog ${ className }` }
			onRequestClose={ onClose }
		>
			<form
				ref={ form }
				onSubmit={ ( event ) => {
					event.preventDefault();
					onSubmit();
					onClose();
				} }
			>
				{ children }
				<footer>
					<span role="status" className="rowferry-gap">
						{ ! ready && hint }
					</span>
					<Button variant="tertiary" onClick={ onClose }>
						{ __( 'Cancel', 'rowferry' ) }
					</Button>
					<Button
						variant="primary"
						type="submit"
						disabled={ ! ready }
					>
						{ action }
					</Button>
				</footer>
			</form>
		</Modal>
	);
}
