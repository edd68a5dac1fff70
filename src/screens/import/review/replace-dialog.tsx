import { useState } from '@wordpress/element';
import { __, sprintf } from '@wordpress/i18n';
import { Checkbox, Select, Text } from '../../../components/controls';
import { FormDialog } from '../../../components/form-dialog';
import { shorten } from '../../../components/format';
import type { Replacement } from '../../../recipe/fixes';
import type { Step } from '../../../recipe/recipe';
import { titleOf } from '../../../review/field-names';

interface Props {
	headers: string[];
	steps: Step[];
	/** The cells of the selected row. */
	cells: string[];
	/** The column that is selected at first. */
	column: number;
	onReplace: ( replacement: Replacement ) => void;
	onClose: () => void;
}

export function ReplaceDialog( {
	headers,
	steps,
	cells,
	column: first,
	onReplace,
	onClose,
}: Props ) {
	const [ column, setColumn ] = useState( first );
	const [ from, setFrom ] = useState( cells[ first ] ?? '' );
	const [ to, setTo ] = useState( '' );
	const [ within, setWithin ] = useState( false );
	const options = steps
		.filter( ( step ) => step.column >= 0 && ! step.field.secret )
		.map( ( step ) => ( {
			value: String( step.column ),
			label: shorten( titleOf( headers, step ), 40 ),
		} ) );
	const chosen = options.find( ( { value } ) => value === String( column ) );

	return (
		<FormDialog
			title={ sprintf(
				/* translators: %s: A column's header. */
				__( 'Replace throughout “%s”', 'rowferry' ),
				chosen?.label ?? ''
			) }
			action={ __( 'Replace', 'rowferry' ) }
			ready={ from !== to }
			onSubmit={ () => onReplace( { column, from, to, within } ) }
			onClose={ onClose }
		>
			<Select
				label={ __( 'Column', 'rowferry' ) }
				value={ String( column ) }
				options={ options }
				onChange={ ( value ) => {
					setColumn( Number( value ) );
					setFrom( cells[ Number( value ) ] ?? '' );
				} }
			/>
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
