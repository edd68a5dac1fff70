import { useEffect } from '@wordpress/element';
import { isRTL } from '@wordpress/i18n';
import type { KeyboardEvent, ReactNode, RefObject } from 'react';
import {
	clamp,
	edgesOf,
	MAX_HEIGHT,
	move,
	reveal,
	ROW_HEIGHT,
	visibleColumns,
	visibleRows,
	type Place,
} from './grid-geometry';
import { useViewport } from './use-viewport';

const EDITOR = { width: 320, height: 3 * ROW_HEIGHT };

interface Props {
	id: string;
	label: string;
	element: RefObject< HTMLDivElement >;
	rows: number;
	/** The first column stays in view, and the others scroll under it. */
	widths: number[];
	/** The width of the rows' headers, which stay in view. They are column -1. */
	pinned: number;
	active: Place;
	/** Row -1 is the header. */
	cell: ( place: Place ) => { content: ReactNode; className?: string };
	/** Laid over the active cell. */
	editor?: ReactNode;
	onView: ( first: number, count: number ) => void;
	onMove: ( place: Place ) => void;
	onOpen: () => void;
}

/** A grid of any size, of which only the cells in view exist. The grid has the focus, since cells come and go. */
export function VirtualGrid( {
	id,
	label,
	element,
	rows,
	widths,
	pinned,
	active,
	cell,
	editor,
	onView,
	onMove,
	onOpen,
}: Props ) {
	const view = useViewport( element, rows );
	const across = view.width - pinned;
	const edges = edgesOf( widths, across );
	const edge = ( column: number ) => edges[ column ] ?? 0;
	const shownRows = visibleRows( view.top, view.room, rows );
	const scrolling = visibleColumns( view.start, across, edges ).filter(
		( column ) => column > 0
	);
	const shownColumns = [ 0, ...scrolling ];
	const [ first = 0 ] = shownRows;
	const offset = ( column: number ) =>
		column === 0 ? 0 : edge( column ) - view.start;
	const x = ( column: number ) =>
		column < 0 ? 0 : pinned + offset( column );
	const y = ( row: number ) =>
		row < 0 ? 0 : ( row + 1 ) * ROW_HEIGHT - view.top;
	const width = ( column: number ) =>
		column < 0 ? pinned : edge( column + 1 ) - edge( column );
	const activeId = `${ id }-${ active.row }-${ active.column }`;
	const inView =
		shownRows.includes( active.row ) &&
		shownColumns.includes( active.column );
	const activeEdge = edge( active.column );
	const editing = !! editor;
	const editorWidth = Math.min(
		view.width,
		Math.max( EDITOR.width, width( active.column ) )
	);

	function showActive() {
		const top = active.row * ROW_HEIGHT;

		view.scrollTo(
			reveal( view.top, view.room, top, top + ROW_HEIGHT ),
			reveal(
				view.start,
				across - edge( 1 ),
				Math.max( 0, edge( active.column ) - edge( 1 ) ),
				edge( active.column + 1 ) - edge( 1 )
			)
		);
	}

	useEffect(
		() => onView( first, shownRows.length ),
		[ onView, first, shownRows.length ]
	);
	// eslint-disable-next-line react-hooks/exhaustive-deps -- Scrolling must not lead back to the active cell.
	useEffect( showActive, [
		active.row,
		active.column,
		activeEdge,
		rows,
		view.room,
		editing,
	] );

	function onKeyDown( event: KeyboardEvent ) {
		if ( event.target !== event.currentTarget || event.altKey ) {
			return;
		}

		const page = Math.floor( view.room / ROW_HEIGHT );
		const next = move( active, event, {
			rows,
			columns: widths.length,
			page,
			rtl: isRTL(),
		} );

		if ( next ) {
			event.preventDefault();
			event.currentTarget.scrollIntoView( { block: 'nearest' } );
			showActive();
			onMove( next );
		} else if ( event.key === 'Enter' || event.key === 'F2' ) {
			event.preventDefault();
			onOpen();
		}
	}

	function renderCell( row: number, column: number ) {
		const { content, className } = cell( { row, column } );
		const role = column < 0 ? 'rowheader' : 'gridcell';
		const select = () =>
			onMove( { row, column: column < 0 ? active.column : column } );

		return (
			// eslint-disable-next-line jsx-a11y/click-events-have-key-events -- It has a role, and the grid takes the keys.
			<div
				key={ column }
				id={ `${ id }-${ row }-${ column }` }
				role={ row < 0 ? 'columnheader' : role }
				aria-colindex={ column + 2 }
				aria-selected={
					row < 0 || column < 0
						? undefined
						: row === active.row && column === active.column
				}
				className={ className }
				style={ {
					insetInlineStart: x( column ),
					inlineSize: width( column ),
				} }
				onClick={ row < 0 ? undefined : select }
				onDoubleClick={ row < 0 || column < 0 ? undefined : onOpen }
			>
				{ content }
			</div>
		);
	}

	return (
		<div
			ref={ element }
			className="rowferry-grid"
			role="grid"
			tabIndex={ 0 }
			aria-label={ label }
			aria-rowcount={ rows + 1 }
			aria-colcount={ widths.length + 1 }
			aria-activedescendant={ inView ? activeId : undefined }
			onScroll={ view.onScroll }
			onKeyDown={ onKeyDown }
		>
			<div
				role="presentation"
				style={ {
					blockSize:
						ROW_HEIGHT +
						Math.min(
							MAX_HEIGHT,
							Math.max( 3, rows ) * ROW_HEIGHT
						),
					inlineSize: pinned + edge( widths.length ),
				} }
			>
				<div
					role="presentation"
					className="rowferry-grid__view"
					style={ { inlineSize: view.width, blockSize: view.height } }
				>
					{ [ -1, ...shownRows ].map( ( row ) => (
						<div
							key={ row }
							role="row"
							aria-rowindex={ row + 2 }
							className={ `rowferry-grid__row ${ row === active.row ? 'is-active' : '' }` }
							style={ {
								insetBlockStart: y( row ),
								blockSize: ROW_HEIGHT,
							} }
						>
							{ [ -1, ...shownColumns ].map( ( column ) =>
								renderCell( row, column )
							) }
						</div>
					) ) }
					{ /* In a row of its own, which stays when the active one scrolls away. */ }
					{ editor && (
						<div
							role="row"
							aria-rowindex={ active.row + 2 }
							className="rowferry-grid__editor"
							style={ {
								insetBlockStart: clamp(
									y( active.row ),
									view.height - EDITOR.height
								),
								insetInlineStart: clamp(
									x( active.column ),
									view.width - editorWidth
								),
								inlineSize: editorWidth,
								maxBlockSize: EDITOR.height,
							} }
						>
							<div
								role="gridcell"
								aria-colindex={ active.column + 2 }
							>
								{ editor }
							</div>
						</div>
					) }
				</div>
			</div>
		</div>
	);
}
