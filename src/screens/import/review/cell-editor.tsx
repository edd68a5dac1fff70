import { useEffect, useRef, useState } from '@wordpress/element';
import { __ } from '@wordpress/i18n';
import type { ChangeEvent, KeyboardEvent } from 'react';

interface Props {
	label: string;
	cell: string;
	secret: boolean;
	/** Gets null if the edit was cancelled or changed nothing. */
	onEnd: ( cell: string | null, byKey: boolean ) => void;
}

export function CellEditor( { label, cell, secret, onEnd }: Props ) {
	// A text area knows only one kind of line break.
	const initial = secret ? '' : cell.replace( /\r\n?/g, '\n' );
	const [ text, setText ] = useState( initial );
	const input = useRef< HTMLTextAreaElement & HTMLInputElement >( null );
	const ended = useRef( false );

	useEffect( () => {
		input.current?.focus( { preventScroll: true } );
		input.current?.select();
	}, [] );

	function end( save: boolean, byKey: boolean ) {
		const typed = cell.includes( '\r\n' )
			? text.replaceAll( '\n', '\r\n' )
			: text;

		if ( ! ended.current ) {
			ended.current = true;
			onEnd( save && text !== initial ? typed : null, byKey );
		}
	}

	const props = {
		ref: input,
		value: text,
		dir: 'auto',
		'aria-label': label,
		'aria-describedby': 'rowferry-editor-keys',
		onChange: ( event: ChangeEvent< { value: string } > ) =>
			setText( event.target.value ),
		// Going to another window, to copy a value, is not leaving the cell.
		onBlur: () => document.hasFocus() && end( true, false ),
		onKeyDown( event: KeyboardEvent ) {
			const saves = event.key === 'Enter' && ! event.shiftKey;

			if (
				( saves || event.key === 'Escape' ) &&
				! event.nativeEvent.isComposing
			) {
				event.preventDefault();
				end( saves, true );
			}
		},
	};

	return (
		<>
			{ secret ? (
				<input
					type="password"
					autoComplete="new-password"
					{ ...props }
				/>
			) : (
				<textarea
					rows={ text.length > 40 || text.includes( '\n' ) ? 4 : 1 }
					{ ...props }
				/>
			) }
			<small id="rowferry-editor-keys">
				{ __( 'Enter saves, Escape cancels.', 'rowferry' ) }
			</small>
		</>
	);
}
