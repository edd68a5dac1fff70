import { useState } from '@wordpress/element';
import { __, sprintf } from '@wordpress/i18n';
import { LinkButton } from '../../../components/controls';
import { FieldControl } from '../../../components/field-control';
import { FormDialog } from '../../../components/form-dialog';
import { isAboutUnknownValue } from '../../../review/count-unknown';
import type { Cause } from '../../../review/row-state';
import { useReviewing } from './reviewing';
import { UnknownDialog } from './unknown-dialog';

const OPTION = 'fallback_author';
const CAUSES = [ 'unknown_author', 'fallback_author' ];

/** The ways out for the rows with a value that the site does not know. */
export function Remedy( { cause }: { cause: Cause } ) {
	const { onRemap, busy } = useReviewing();
	const [ isAsking, setIsAsking ] = useState( false );

	return (
		<>
			{ onRemap && isAboutUnknownValue( cause ) && (
				<LinkButton onClick={ () => setIsAsking( true ) }>
					{ __( 'Choose for each value…', 'rowferry' ) }
				</LinkButton>
			) }
			<FallbackRemedy cause={ cause } />
			{ isAsking && ! busy && (
				<UnknownDialog onClose={ () => setIsAsking( false ) } />
			) }
		</>
	);
}

function FallbackRemedy( { cause }: { cause: Cause } ) {
	const { review, setOption } = useReviewing();
	const [ typed, setTyped ] = useState< string >();
	const option = review.recipe.options.find(
		( { name } ) => name === OPTION
	);
	const chosen = review.mapping.options[ OPTION ] ?? '';

	if ( ! option || ! CAUSES.includes( cause.code ) ) {
		return null;
	}
	return (
		<>
			<LinkButton onClick={ () => setTyped( chosen ) }>
				{ chosen
					? __( 'Change the fallback…', 'rowferry' )
					: __( 'Choose a fallback…', 'rowferry' ) }
			</LinkButton>
			{ chosen && cause.severity === 'error' && (
				<span className="rowferry-gap">
					{ sprintf(
						/* translators: %s: A login, email or ID. */
						__(
							'The fallback “%s” is not a user of this site either.',
							'rowferry'
						),
						chosen
					) }
				</span>
			) }
			{ typed !== undefined && (
				<FormDialog
					title={ __( 'Fallback author', 'rowferry' ) }
					action={ __( 'Apply', 'rowferry' ) }
					onSubmit={ () => setOption( OPTION, typed.trim() ) }
					onClose={ () => setTyped( undefined ) }
				>
					<FieldControl
						field={ option }
						value={ typed }
						onChange={ setTyped }
					/>
				</FormDialog>
			) }
		</>
	);
}
