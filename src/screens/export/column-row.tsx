import { memo } from '@wordpress/element';
import { __, sprintf } from '@wordpress/i18n';
import type { DragEvent, KeyboardEvent, MutableRefObject } from 'react';
import type { Column } from '../../export/columns';
import type { Edit } from './use-draft';

interface Props {
	column: Column;
	index: number;
	last: boolean;
	/** Whether another column has its header. */
	repeated: boolean;
	dragged: MutableRefObject< Column | undefined >;
	edit: Edit;
	onMove: ( column: Column, index: number, button?: HTMLElement ) => void;
}

// Plain elements, since one move renders hundreds of these rows again.
export const ColumnRow = memo( function Row( {
	column,
	index,
	last,
	repeated,
	dragged,
	edit,
	onMove,
}: Props ) {
	const { field, header } = column;
	const arrows = [
		{
			icon: 'up',
			to: index - 1,
			stuck: index === 0,
			/* translators: %s: The name of a column. */
			label: sprintf( __( 'Move %s up', 'rowferry' ), field.label ),
		},
		{
			icon: 'down',
			to: index + 1,
			stuck: last,
			/* translators: %s: The name of a column. */
			label: sprintf( __( 'Move %s down', 'rowferry' ), field.label ),
		},
	];

	function rename( text: string ) {
		edit( ( { columns } ) => ( {
			columns: columns.map( ( other ) =>
				other.field === field ? { field, header: text } : other
			),
		} ) );
	}

	function moveByKey( event: KeyboardEvent< HTMLElement > ) {
		const to = {
			ArrowUp: index - 1,
			ArrowDown: index + 1,
			Home: 0,
			End: Infinity,
		}[ event.key ];

		if ( to !== undefined ) {
			event.preventDefault();
			onMove( column, to, event.currentTarget );
		}
	}

	function makeRoom( event: DragEvent ) {
		if ( dragged.current ) {
			event.preventDefault();
			if ( dragged.current.field !== field ) {
				onMove( dragged.current, index );
			}
		}
	}

	return (
		<li
			onDragOver={ makeRoom }
			onDrop={ ( event ) => dragged.current && event.preventDefault() }
		>
			<span
				className="rowferry-column-name"
				draggable
				onDragStart={ ( { dataTransfer } ) => {
					dataTransfer.setData(
						'application/x-rowferry-column',
						field.name
					);
					dataTransfer.effectAllowed = 'move';
					dragged.current = column;
				} }
				onDragEnd={ () => ( dragged.current = undefined ) }
			>
				<span className="dashicons dashicons-menu" aria-hidden />
				<bdi title={ field.label }>{ field.label }</bdi>
				{ field.secret && (
					<span className="rowferry-badge is-warning">
						{ __( 'Sensitive', 'rowferry' ) }
					</span>
				) }
			</span>
			<input
				type="text"
				dir="auto"
				aria-label={ sprintf(
					/* translators: %s: The name of a column. */
					__( 'Header for %s', 'rowferry' ),
					field.label
				) }
				aria-invalid={ repeated }
				placeholder={ field.name }
				value={ header }
				onChange={ ( event ) => rename( event.target.value ) }
			/>
			{ arrows.map( ( { icon, to, stuck, label } ) => (
				<button
					key={ icon }
					type="button"
					className="components-button"
					aria-label={ label }
					aria-disabled={ stuck }
					onClick={ ( event ) =>
						onMove( column, to, event.currentTarget )
					}
					onKeyDown={ moveByKey }
				>
					<span
						className={ `dashicons dashicons-arrow-${ icon }-alt2` }
						aria-hidden
					/>
				</button>
			) ) }
		</li>
	);
} );
