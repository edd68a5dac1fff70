import { __, sprintf } from '@wordpress/i18n';
import type { Field } from '../api/types';

const NAMED_CHOICES = 6;

/** Why a field of a choice, of yes or no, or of numbers does not take a cell. */
export function wordMisfit( cell: string, field: Field ): string {
	switch ( field.type ) {
		case 'choice':
			return sprintf(
				/* translators: 1: The text of a cell, 2: The name of a field, 3: A list of its choices. */
				__( '“%1$s” is not a choice for %2$s (%3$s).', 'rowferry' ),
				cell,
				field.label,
				listChoices( field )
			);
		case 'boolean':
			return sprintf(
				/* translators: %s: The text of a cell. */
				__( '“%s” is neither yes nor no.', 'rowferry' ),
				cell
			);
		case 'integer':
			return sprintf(
				/* translators: %s: The text of a cell. */
				__( '“%s” is not a whole number.', 'rowferry' ),
				cell
			);
		default:
			/* translators: %s: The text of a cell. */
			return sprintf( __( '“%s” is not a number.', 'rowferry' ), cell );
	}
}

function listChoices( { choices }: Field ): string {
	const labels = choices.map( ( { label } ) => label );
	const rest = labels.length > NAMED_CHOICES ? [ '…' ] : [];

	return [ ...labels.slice( 0, NAMED_CHOICES ), ...rest ].join( ', ' );
}

export function wordOpenDateOrder( cell: string ): string {
	return sprintf(
		/* translators: %s: A date such as 04/03/2024. */
		__( '“%s” could be two dates. Choose their order.', 'rowferry' ),
		cell
	);
}
