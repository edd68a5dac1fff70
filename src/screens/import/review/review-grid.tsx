import { useCallback, useMemo, useState } from '@wordpress/element';
import { __, sprintf } from '@wordpress/i18n';
import type { RefObject } from 'react';
import type { Place } from '../../../components/grid-geometry';
import { Message } from '../../../components/message';
import { VirtualGrid } from '../../../components/virtual-grid';
import { addReplacement, editCell, repairRow } from '../../../mapping/fixes';
import type { Step } from '../../../mapping/recipe';
import { widthOf } from '../../../review/cells';
import { positionOf } from '../../../review/filter';
import type { Review, ReviewedRow } from '../../../runner/review';
import { CellEditor } from './cell-editor';
import { bodyCell, headerCell, rowCell } from './grid-cell';
import { RepairDialog } from './repair-dialog';
import { ReplaceDialog } from './replace-dialog';
import { RowActions } from './row-actions';
import { RowDetails } from './row-details';
import type { Fix } from './use-amend';
import { useRows } from './use-rows';

// Rows that are read before they scroll into view.
const AHEAD = 8;

/** By line rather than by place in the grid, so that it stays on its row while others come and go. */
export interface Cursor {
	line: number;
	step: number;
}

interface Props {
	review: Review;
	element: RefObject< HTMLDivElement >;
	shown: Uint32Array;
	cursor: Cursor;
	onCursor: ( cursor: Cursor ) => void;
	fix: Fix;
}

type Tool = {
	name: 'edit' | 'repair' | 'replace';
	row: ReviewedRow;
	step: Step;
};

export function ReviewGrid( {
	review,
	element,
	shown,
	cursor,
	onCursor,
	fix,
}: Props ) {
	const { table } = review.sheet;
	const { steps, fixes } = review.recipe;
	const widths = useMemo(
		() => steps.map( ( each ) => widthOf( each, table ) ),
		[ steps, table ]
	);
	const [ [ from, to ], setRange ] = useState( [ 0, 0 ] );
	const onView = useCallback(
		( first: number, count: number ) =>
			setRange( [ Math.max( 0, first - AHEAD ), first + count + AHEAD ] ),
		[]
	);
	const [ tool, setTool ] = useState< Tool >();
	const active = {
		row: positionOf( shown, cursor.line ),
		column: cursor.step,
	};
	const line = shown[ active.row ] ?? -1;
	const { rows, error } = useRows( review, [
		line,
		...shown.subarray( from, to ),
	] );
	const row = rows.get( line );
	const step = steps[ cursor.step ];
	const close = () => setTool( undefined );
	const header = table.columns[ tool?.step.column ?? -1 ] ?? '';
	const text = tool?.row.source.cells[ tool.step.column ] ?? '';

	function cell( place: Place ) {
		const ofColumn = steps[ place.column ];

		if ( place.row < 0 ) {
			return headerCell( review, ofColumn );
		}

		const ofRow = rows.get( shown[ place.row ] ?? -1 );

		if ( ! ofRow ) {
			return {
				content: ofColumn
					? null
					: review.lines[ shown[ place.row ] ?? -1 ]?.row,
			};
		}
		return ofColumn
			? bodyCell( review, ofRow, ofColumn )
			: rowCell( ofRow );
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
				widths={ widths }
				pinned={ 116 + 8 * String( review.lines.at( -1 )?.row ).length }
				active={ active }
				cell={ cell }
				editor={ editor }
				onView={ onView }
				onMove={ ( place ) =>
					onCursor( {
						line: shown[ place.row ] ?? 0,
						step: place.column,
					} )
				}
				onOpen={ edit }
			/>
			{ row && step ? (
				<RowDetails review={ review } row={ row } step={ step }>
					<RowActions
						row={ row }
						step={ step }
						fixes={ fixes }
						fix={ fix }
						onEdit={ edit }
						onReplace={ () =>
							setTool( { name: 'replace', row, step } )
						}
					/>
				</RowDetails>
			) : (
				<div className="rowferry-details" />
			) }
			{ tool?.name === 'replace' && (
				<ReplaceDialog
					header={ header }
					cell={ text }
					onReplace={ ( replacement ) =>
						fix( ( now ) =>
							addReplacement( now, {
								...replacement,
								column: tool.step.column,
							} )
						)
					}
					onClose={ close }
				/>
			) }
			{ tool?.name === 'repair' && (
				<RepairDialog
					row={ tool.row.original }
					table={ table }
					secret={ steps.flatMap( ( { field, column } ) =>
						field.secret ? column : []
					) }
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
