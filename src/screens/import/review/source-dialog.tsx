import { TextareaControl } from '@wordpress/components';
import { useState } from '@wordpress/element';
import { __, sprintf } from '@wordpress/i18n';
import { Text } from '../../../components/controls';
import { FormDialog } from '../../../components/form-dialog';
import { shorten } from '../../../components/format';
import type { Row } from '../../../formats/csv';
import { editCell } from '../../../recipe/fixes';
import { columnsOf, type Step } from '../../../recipe/recipe';
import { secretColumns } from '../../../review/cells';
import { useReviewing } from './reviewing';

interface Props {
	/** With the user's fixes. */
	row: Row;
	step: Step;
	onClose: () => void;
}

/** Edits the cells that a formula reads. Its result cannot be edited, since a file of failed rows has no place for it. */
export function SourceDialog( { row, step, onClose }: Props ) {
	const { review, fix } = useReviewing();
	const secret = secretColumns( review.recipe.steps );
	const [ typed, setTyped ] = useState< Record< number, string > >( {} );
	const edits = Object.entries( typed );

	function renderCell( column: number ) {
		const isSecret = secret.includes( column );
		const cell = isSecret ? '' : ( row.cells[ column ] ?? '' );
		const control = {
			label: shorten( review.file.table.columns[ column ] ?? '', 40 ),
			value: typed[ column ] ?? cell,
			onChange: ( text: string ) =>
				setTyped( { ...typed, [ column ]: text } ),
		};

		// A one-line input drops the line breaks of a cell that is changed in it.
		return /[\r\n]/.test( cell ) ? (
			<TextareaControl
				key={ column }
				__nextHasNoMarginBottom
				{ ...control }
			/>
		) : (
			<Text
				key={ column }
				type={ isSecret ? 'password' : undefined }
				{ ...control }
			/>
		);
	}

	return (
		<FormDialog
			title={ sprintf(
				/* translators: 1: The number of a row, 2: A column's header. */
				__( 'Row %1$d, “%2$s”', 'rowferry' ),
				row.number,
				shorten( step.field.label, 40 )
			) }
			action={ __( 'Use these cells', 'rowferry' ) }
			ready={ edits.length > 0 }
			onSubmit={ () =>
				fix( ( now ) =>
					edits.reduce(
						( fixes, [ column, cell ] ) =>
							editCell(
								fixes,
								row.number,
								Number( column ),
								cell
							),
						now
					)
				)
			}
			onClose={ onClose }
		>
			<p>
				{ __(
					'A formula makes this value from these cells.',
					'rowferry'
				) }
			</p>
			{ columnsOf( step ).map( renderCell ) }
		</FormDialog>
	);
}
