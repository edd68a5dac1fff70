import { useState } from '@wordpress/element';
import { __, sprintf } from '@wordpress/i18n';
import { Checkbox, Select, Text } from '../../../components/controls';
import { FormDialog } from '../../../components/form-dialog';
import { shorten } from '../../../components/format';
import { addReplacement } from '../../../recipe/fixes';
import { columnsOf } from '../../../recipe/recipe';
import { titleOf } from '../../../review/field-names';
import { useReviewing } from './reviewing';

interface Props {
	/** The cells of the selected row. */
	cells: string[];
	/** The column that is selected at first. */
	column: number;
	onClose: () => void;
}

export function ReplaceDialog( { cells, column: first, onClose }: Props ) {
	const { review, fix } = useReviewing();
	const headers = review.file.table.columns;
	const [ column, setColumn ] = useState( first );
	const [ from, setFrom ] = useState( cells[ first ] ?? '' );
	const [ to, setTo ] = useState( '' );
	const [ within, setWithin ] = useState( false );
	const { steps } = review.recipe;
	const read = steps
		.filter( ( { field } ) => ! field.secret )
		.flatMap( columnsOf );
	const options = [ ...new Set( read ) ].map( ( at ) => {
		const step = steps.find( ( each ) => each.column === at );
		const title = step ? titleOf( headers, step ) : headers[ at ];

		return { value: String( at ), label: shorten( title ?? '', 40 ) };
	} );
	const chosen = options.find( ( { value } ) => value === String( column ) );
	const replacement = { column, from, to, within };

	return (
		<FormDialog
			title={ sprintf(
				/* translators: %s: A column's header. */
				__( 'Replace throughout “%s”', 'rowferry' ),
				chosen?.label ?? ''
			) }
			action={ __( 'Replace', 'rowferry' ) }
			ready={ from !== to }
			onSubmit={ () =>
				fix( ( now ) => addReplacement( now, replacement ) )
			}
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
