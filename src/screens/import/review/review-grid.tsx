import { useCallback, useState } from '@wordpress/element';
import { __, sprintf } from '@wordpress/i18n';
import type { Place } from '../../../components/grid-geometry';
import { Message } from '../../../components/message';
import { VirtualGrid } from '../../../components/virtual-grid';
import { editCell } from '../../../recipe/fixes';
import { columnsOf, type Step } from '../../../recipe/recipe';
import { stepAt, stepToCorrect } from '../../../review/columns';
import type { ReviewedRow } from '../../../review/review';
import { CellEditor } from './cell-editor';
import { bodyCell, headerCell, rowCell } from './grid-cell';
import { RepairDialog } from './repair-dialog';
import { ReplaceDialog } from './replace-dialog';
import { useReviewing } from './reviewing';
import { RowActions } from './row-actions';
import { RowDetails } from './row-details';
import { SourceDialog } from './source-dialog';
import { useColumns } from './use-columns';
import { useRows } from './use-rows';

// Rows that are read before they scroll into view.
const AHEAD = 8;

type Tool = {
	name: 'edit' | 'sources' | 'repair' | 'replace';
	row: ReviewedRow;
	step: Step;
};

export function ReviewGrid() {
	const { review, schema, grid, shown, cursor, position, onCursor, fix } =
		useReviewing();
	const { steps } = review.recipe;
	const { columns, headers } = useColumns( review, grid );
	const order = columns.map( ( { step } ) => step );
	const [ [ from, to ], setRange ] = useState( [ 0, 0 ] );
	const onView = useCallback(
		( first: number, count: number ) =>
			setRange( [ Math.max( 0, first - AHEAD ), first + count + AHEAD ] ),
		[]
	);
	const [ tool, setTool ] = useState< Tool >();
	const active = {
		row: position,
		column: Math.max( 0, order.indexOf( cursor.step ) ),
	};
	const index = shown[ active.row ] ?? -1;
	const { rows, error } = useRows( review, [
		index,
		...shown.subarray( from, to ),
	] );
	const row = rows.get( index );
	const step = row && stepAt( row, steps, order[ active.column ] ?? 0 );
	const toCorrect = row && step && stepToCorrect( row, steps, step );
	const close = () => setTool( undefined );
	const header = review.file.table.columns[ tool?.step.column ?? -1 ] ?? '';
	const text = tool?.row.source.cells[ tool.step.column ] ?? '';

	function cell( place: Place ) {
		const ofColumn = order[ place.column ];

		if ( place.row < 0 ) {
			return ofColumn === undefined
				? { content: __( 'Row', 'rowferry' ) }
				: headerCell( review, schema, ofColumn );
		}

		const ofRow = rows.get( shown[ place.row ] ?? -1 );

		if ( ! ofRow ) {
			return {
				content:
					ofColumn !== undefined
						? null
						: review.rowStates[ shown[ place.row ] ?? -1 ]?.row,
			};
		}
		return ofColumn === undefined
			? rowCell( ofRow )
			: bodyCell( review, schema, ofRow, ofColumn );
	}

	function edit() {
		if ( row && step && row.source.problem ) {
			setTool( { name: 'repair', row, step } );
		} else if ( row && step && columnsOf( step ).length > 0 ) {
			setTool( { name: step.formula ? 'sources' : 'edit', row, step } );
		}
	}

	function endEdit( typed: string | null, byKey: boolean ) {
		if ( tool && typed !== null ) {
			fix( ( now ) =>
				editCell( now, tool.row.plan.row, tool.step.column, typed )
			);
		}
		if ( byKey ) {
			grid.current?.focus( { preventScroll: true } );
		}
		close();
	}

	const editor = tool?.name === 'edit' && (
		<CellEditor
			label={ sprintf(
				/* translators: 1: The number of a row, 2: A column's header. */
				__( 'Row %1$d, “%2$s”', 'rowferry' ),
				tool.row.plan.row,
				header
			) }
			cell={ text }
			secret={ tool.step.field.secret }
			onEnd={ endEdit }
		/>
	);

	return (
		<div className="rowferry-rows">
			{ error && <Message status="error" text={ error } /> }
			<VirtualGrid
				id="rowferry-cell"
				label={ __( 'Rows', 'rowferry' ) }
				element={ grid }
				rows={ shown.length }
				widths={ columns.map( ( { width } ) => width ) }
				pinned={ headers }
				active={ active }
				cell={ cell }
				editor={ editor }
				onView={ onView }
				onMove={ ( place ) =>
					onCursor( {
						index: shown[ place.row ] ?? 0,
						step: order[ place.column ] ?? 0,
					} )
				}
				onOpen={ edit }
			/>
			{ row && step && toCorrect ? (
				<RowDetails row={ row } step={ step }>
					<RowActions
						row={ row }
						step={ step }
						toCorrect={ toCorrect }
						onEdit={ edit }
						onReplace={ () =>
							setTool( { name: 'replace', row, step: toCorrect } )
						}
					/>
				</RowDetails>
			) : (
				<div className="rowferry-details" />
			) }
			{ tool?.name === 'replace' && (
				<ReplaceDialog
					cells={ tool.row.source.cells }
					column={ columnsOf( tool.step )[ 0 ] ?? 0 }
					onClose={ close }
				/>
			) }
			{ tool?.name === 'sources' && (
				<SourceDialog
					row={ tool.row.source }
					step={ tool.step }
					onClose={ close }
				/>
			) }
			{ tool?.name === 'repair' && (
				<RepairDialog row={ tool.row.original } onClose={ close } />
			) }
		</div>
	);
}
