import { speak } from '@wordpress/a11y';
import { useCallback, useLayoutEffect, useRef } from '@wordpress/element';
import { __, sprintf } from '@wordpress/i18n';
import { formatNumber } from '../../components/format';
import {
	headerOf,
	repeatedHeaders,
	withColumnAt,
	type Column,
} from '../../export/columns';
import { ColumnRow } from './column-row';
import { Pane } from './pane';
import type { DraftProps } from './use-draft';

/** The file's columns, to reorder and rename. */
export function ColumnList( { draft: { columns }, edit }: DraftProps ) {
	const repeated = new Set( repeatedHeaders( columns ) );
	const dragged = useRef< Column >();
	const pressed = useRef< HTMLElement >();
	const count = useRef( 0 );

	// A browser takes the focus from an element that is moved.
	useLayoutEffect( () => {
		count.current = columns.length;
		pressed.current?.focus();
		pressed.current?.scrollIntoView( { block: 'nearest' } );
		pressed.current = undefined;
	} );

	const move = useCallback(
		( column: Column, index: number, button?: HTMLElement ) => {
			const place = Math.max( 0, Math.min( index, count.current - 1 ) );

			pressed.current = button;
			edit( ( draft ) => ( {
				columns: withColumnAt( draft.columns, column, place ),
			} ) );
			speak(
				sprintf(
					/* translators: 1: The name of a column, 2: Its position, 3: The number of columns. */
					__( '%1$s is column %2$s of %3$s.', 'rowferry' ),
					column.field.label,
					formatNumber( place + 1 ),
					formatNumber( count.current )
				)
			);
		},
		[ edit ]
	);

	return (
		<Pane
			label={ __( 'Columns of the file', 'rowferry' ) }
			header={
				<>
					<h4>{ __( 'Order and headers', 'rowferry' ) }</h4>
					<span className="rowferry-quiet">
						{ __(
							'Drag a column, or use its arrows. The Home and End keys move it first or last.',
							'rowferry'
						) }
					</span>
				</>
			}
		>
			{ columns.length === 0 ? (
				<p className="rowferry-empty">
					{ __( 'Tick fields to add them to the file.', 'rowferry' ) }
				</p>
			) : (
				<ol className="rowferry-column-list">
					{ columns.map( ( column, index ) => (
						<ColumnRow
							key={ column.field.name }
							column={ column }
							index={ index }
							last={ index === columns.length - 1 }
							repeated={ repeated.has( headerOf( column ) ) }
							dragged={ dragged }
							edit={ edit }
							onMove={ move }
						/>
					) ) }
				</ol>
			) }
		</Pane>
	);
}
