import { __, sprintf } from '@wordpress/i18n';
import { Button } from '../../../components/controls';
import { shorten } from '../../../components/format';
import { Message } from '../../../components/message';
import {
	asCustomFields,
	leftOutColumns,
	spareColumns,
} from '../../../recipe/left-out';
import type { MappingProps } from './match-fields';

export function LeftOut( props: MappingProps ) {
	const { headers, schema, mapping, onChange } = props;
	const names = leftOutColumns( mapping, headers ).map(
		( index ) => headers[ index ]
	);
	const spare = schema.has_meta ? spareColumns( mapping, headers ) : [];

	return names.length === 0 ? null : (
		<Message
			status="info"
			text={ sprintf(
				/* translators: %s: A list of column headers. */
				__( 'Not imported: %s', 'rowferry' ),
				shorten( names.join( ', ' ), 600 )
			) }
		>
			{ spare.length > 0 && (
				<Button
					onClick={ () =>
						onChange( asCustomFields( mapping, headers, spare ) )
					}
				>
					{ names.length === 1
						? __( 'Import it as a custom field', 'rowferry' )
						: __( 'Import them as custom fields', 'rowferry' ) }
				</Button>
			) }
		</Message>
	);
}
