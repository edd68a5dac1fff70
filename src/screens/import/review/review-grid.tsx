import { useCallback, useState } from '@wordpress/element';
import { __, sprintf } from '@wordpress/i18n';
import type { RefObject } from 'react';
import type { Schema } from '../../../api/types';
import type { Place } from '../../../components/grid-geometry';
import { Message } from '../../../components/message';
import { VirtualGrid } from '../../../components/virtual-grid';
import { addReplacement, editCell, repairRow } from '../../../recipe/fixes';
import type { Step } from '../../../recipe/recipe';
import { secretColumns } from '../../../review/cells';
import { stepAt, stepToCorrect } from '../../../review/columns';
import type { Review, ReviewedRow } from '../../../review/review';
import { CellEditor } from './cell-editor';
import { bodyCell, headerCell, rowCell } from './grid-cell';
import { RepairDialog } from './repair-dialog';
import { ReplaceDialog } from './replace-dialog';
import { RowActions } from './row-actions';
import { RowDetails } from './row-details';
import type { Fix } from './use-amend';
import { useColumns } from './use-columns';
import type { Cursor } from './use-filter';
import { useRows } from './use-rows';

// Rows that are read before they scroll into view.
const AHEAD = 8;

interface Props {
	review: Review;
	schema: Schema;
	element: RefObject< HTMLDivElement >;
	shown: Uint32Array;
	cursor: Cursor;
	/** Where the cursor's row is among the rows shown. */
	position: number;
	onCursor: ( cursor: Cursor ) => void;
	fix: Fix;
	/** Missing where the columns cannot change. */
	onColumn?: ( column: number ) => void;
}

type Tool = {
	name: 'edit' | 'repair' | 'replace';
	row: ReviewedRow;
	step: Step;
};

export function ReviewGrid( {
	review,
	schema,
	element,
	shown,
	cursor,
	position,
	onCursor,
	fix,
	onColumn,
}: Props ) {
	const { table } = review.file;
	const { steps, fixes } = review.recipe;
	const { columns, headers } = useColumns( review, element );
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
	const header = table.columns[ tool?.step.column ?? -1 ] ?? '';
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
		if ( row && step && ( row.source.problem || step.column >= 0 ) ) {
			setTool( {
				name: row.source.problem ? 'repair' : 'edit',
				row,
				step,
			} );
		}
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
			onEnd={ ( typed, byKey ) => {
				if ( typed !== null ) {
					fix( ( now ) =>
						editCell(
							now,
							tool.row.plan.row,
							tool.step.column,
							typed
						)
					);
				}
				if ( byKey ) {
					element.current?.focus( { preventScroll: true } );
				}
				close();
			} }
		/>
	);

	return (
		<div className="rowferry-rows">
			{ error && <Message status="error" text={ error } /> }
			<VirtualGrid
				id="rowferry-cell"
				label={ __( 'Rows', 'rowferry' ) }
				element={ element }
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
				<RowDetails
					review={ review }
					schema={ schema }
					row={ row }
					step={ step }
					fix={ fix }
				>
					<RowActions
						row={ row }
						step={ step }
						toCorrect={ toCorrect }
						fixes={ fixes }
						fix={ fix }
						onEdit={ edit }
						onReplace={ () =>
							setTool( { name: 'replace', row, step: toCorrect } )
						}
						onColumn={ onColumn }
					/>
				</RowDetails>
			) : (
				<div className="rowferry-details" />
			) }
			{ tool?.name === 'replace' && (
				<ReplaceDialog
					headers={ table.columns }
					steps={ steps }
					cells={ tool.row.source.cells }
					column={ tool.step.column }
					onReplace={ ( replacement ) =>
						fix( ( now ) => addReplacement( now, replacement ) )
					}
					onClose={ close }
				/>
			) }
			{ tool?.name === 'repair' && (
				<RepairDialog
					row={ tool.row.original }
					table={ table }
					secret={ secretColumns( steps ) }
					onRepair={ ( cells ) =>
						fix( ( now ) =>
							repairRow( now, tool.row.original, cells )
						)
					}
					onClose={ close }
				/>
			) }
		</div>
	);
}
