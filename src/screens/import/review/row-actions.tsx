import { __ } from '@wordpress/i18n';
import { Button } from '../../../components/controls';
import { leaveOut, putBack, restore, type Fixes } from '../../../recipe/fixes';
import { columnsOf, type Step } from '../../../recipe/recipe';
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
	const columns = columnsOf( step );
	const toggle = row.leftOut ? putBack : leaveOut;
	const fixed = columns.length === 0;
	// One cell of a repaired row cannot go back alone: the file has another column's value there.
	const repaired = !! row.original.problem && ! broken;
	const toRestore = repaired ? [ undefined ] : columns;
	const edited =
		repaired ||
		columns.some( ( at ) => fixes.edits?.[ number ]?.[ at ] !== undefined );
	const undo = ( now: Fixes ) =>
		toRestore.reduce< Fixes >(
			( next, at ) => restore( next, number, at ),
			now
		);

	return (
		<>
			<Button disabled={ fixed && ! broken } onClick={ onEdit }>
				{ broken
					? __( 'Repair row…', 'rowferry' )
					: __( 'Edit cell', 'rowferry' ) }
			</Button>
			{ edited && (
				<Button onClick={ () => fix( undo ) }>
					{ repaired
						? __( 'Undo repair', 'rowferry' )
						: __( 'Undo edit', 'rowferry' ) }
				</Button>
			) }
			<Button
				disabled={
					columnsOf( toCorrect ).length === 0 ||
					!! broken ||
					toCorrect.field.secret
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
