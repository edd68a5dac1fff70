import { __ } from '@wordpress/i18n';
import { Button } from '../../../components/controls';
import { leaveOut, putBack, restore } from '../../../recipe/fixes';
import type { Step } from '../../../recipe/recipe';
import type { ReviewedRow } from '../../../review/review';
import { useReviewing } from './reviewing';

interface Props {
	row: ReviewedRow;
	/** The step of the active cell. */
	step: Step;
	/** The step for actions on a whole column. */
	toCorrect: Step;
	onEdit: () => void;
	onReplace: () => void;
}

export function RowActions( props: Props ) {
	const { row, step, toCorrect, onEdit, onReplace } = props;
	const { review, fix, onColumn } = useReviewing();
	const { fixes } = review.recipe;
	const { number, problem: broken } = row.source;
	const { column } = step;
	const toggle = row.leftOut ? putBack : leaveOut;
	const fixed = column < 0;
	// One cell of a repaired row cannot go back alone: the file has another column's value there.
	const repaired = !! row.original.problem && ! broken;
	const toRestore = repaired ? undefined : column;
	const edited =
		repaired || fixes.edits?.[ number ]?.[ column ] !== undefined;

	return (
		<>
			<Button disabled={ fixed && ! broken } onClick={ onEdit }>
				{ broken
					? __( 'Repair row…', 'rowferry' )
					: __( 'Edit cell', 'rowferry' ) }
			</Button>
			{ edited && (
				<Button
					onClick={ () =>
						fix( ( now ) => restore( now, number, toRestore ) )
					}
				>
					{ repaired
						? __( 'Undo repair', 'rowferry' )
						: __( 'Undo edit', 'rowferry' ) }
				</Button>
			) }
			<Button
				disabled={
					toCorrect.column < 0 || !! broken || toCorrect.field.secret
				}
				onClick={ onReplace }
			>
				{ __( 'Replace in column…', 'rowferry' ) }
			</Button>
			{ onColumn && (
				<Button
					disabled={ toCorrect.column < 0 }
					onClick={ () => onColumn( toCorrect.column ) }
				>
					{ __( 'Change column…', 'rowferry' ) }
				</Button>
			) }
			<Button
				onClick={ () => fix( ( now ) => toggle( now, [ number ] ) ) }
			>
				{ row.leftOut
					? __( 'Put row back', 'rowferry' )
					: __( 'Leave row out', 'rowferry' ) }
			</Button>
		</>
	);
}
