import { useState } from '@wordpress/element';
import { __, sprintf } from '@wordpress/i18n';
import { Checkbox, Text } from '../../../components/controls';
import { FormDialog } from '../../../components/form-dialog';
import { shorten } from '../../../components/format';
import type { Replacement } from '../../../mapping/fixes';

interface Props {
	header: string;
	cell: string;
	onReplace: ( replacement: Omit< Replacement, 'column' > ) => void;
	onClose: () => void;
}

export function ReplaceDialog( { header, cell, onReplace, onClose }: Props ) {
	const [ from, setFrom ] = useState( cell );
	const [ to, setTo ] = useState( '' );
	const [ within, setWithin ] = useState( false );

	return (
		<FormDialog
			title={ sprintf(
				/* translators: %s: A column's header. */
				__( 'Replace throughout “%s”', 'rowferry' ),
				shorten( header, 40 )
			) }
			action={ __( 'Replace', 'rowferry' ) }
			ready={ from !== to }
			onSubmit={ () => onReplace( { from, to, within } ) }
			onClose={ onClose }
		>
			<Text
				label={ __( 'Find', 'rowferry' ) }
				help={ __(
					'Letter case counts. Leave it blank to find blank cells.',
					'rowferry'
				) }
				value={ from }
				onChange={ setFrom }
			/>
			<Text
				label={ __( 'Replace with', 'rowferry' ) }
				help={ __(
					'Cells that you have edited keep their value.',
					'rowferry'
				) }
				value={ to }
				onChange={ setTo }
			/>
			<Checkbox
				label={ __(
					'Also where it is only part of a cell',
					'rowferry'
				) }
				value={ within }
				onChange={ setWithin }
			/>
		</FormDialog>
	);
}
