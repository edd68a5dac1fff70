import { TextareaControl } from '@wordpress/components';
import { useState } from '@wordpress/element';
import { __, sprintf } from '@wordpress/i18n';
import { Button, Text } from '../../../components/controls';
import { FormDialog } from '../../../components/form-dialog';
import { shorten } from '../../../components/format';
import type { Row } from '../../../formats/csv';
import { repairRow } from '../../../recipe/fixes';
import { secretColumns } from '../../../review/cells';
import { fitCells, insertBlank, joinCells } from '../../../review/repair';
import { useReviewing } from './reviewing';

interface Props {
	row: Row;
	onClose: () => void;
}

/** Puts the cells of a broken or uneven row under the right headers. */
export function RepairDialog( { row, onClose }: Props ) {
	const { review, fix } = useReviewing();
	const { columns, delimiter } = review.file.table;
	const secret = secretColumns( review.recipe.steps );
	const [ typed, setCells ] = useState(
		fitCells( row.cells, columns.length )
	);
	const shift = ( cells: string[] ) =>
		setCells( fitCells( cells, columns.length ) );
	// A one-line input drops the line breaks of a cell that is changed in it.
	const multiline = row.cells.some( ( cell ) => /[\r\n]/.test( cell ) );
	const cells = fitCells( typed, columns.length );

	return (
		<FormDialog
			title={ sprintf(
				/* translators: %d: The number of a row. */
				__( 'Repair row %d', 'rowferry' ),
				row.number
			) }
			action={ __( 'Use this row', 'rowferry' ) }
			ready={ cells.length === columns.length }
			hint={ __( 'Join or empty the extra cells first.', 'rowferry' ) }
			onSubmit={ () => fix( ( now ) => repairRow( now, row, cells ) ) }
			onClose={ onClose }
		>
			<p>
				{ __(
					'Put each value under its header. Join two cells that a delimiter has split, or move the cells down where one is missing.',
					'rowferry'
				) }
			</p>
			{ typed.map( ( cell, at ) => {
				const header = shorten(
					columns[ at ] ?? __( 'Extra cell', 'rowferry' ),
					40
				);
				const isSecret = secret.includes( at );
				const control = {
					label: header,
					value: cell,
					onChange: ( text: string ) =>
						setCells(
							typed.map( ( other, index ) =>
								index === at ? text : other
							)
						),
				};

				return (
					<div
						key={ at }
						role="group"
						aria-label={ header }
						className={ `rowferry-repair ${ at < columns.length ? '' : 'is-extra' }` }
					>
						{ multiline && ! isSecret ? (
							<TextareaControl
								__nextHasNoMarginBottom
								rows={ 2 }
								{ ...control }
							/>
						) : (
							<Text
								type={ isSecret ? 'password' : undefined }
								{ ...control }
							/>
						) }
						<Button
							variant="tertiary"
							disabled={ at === typed.length - 1 }
							onClick={ () =>
								shift( joinCells( typed, at, delimiter ) )
							}
						>
							{ __( 'Join with next', 'rowferry' ) }
						</Button>
						<Button
							variant="tertiary"
							onClick={ () => shift( insertBlank( typed, at ) ) }
						>
							{ __( 'Move down', 'rowferry' ) }
						</Button>
					</div>
				);
			} ) }
		</FormDialog>
	);
}
