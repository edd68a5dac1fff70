import { useState } from '@wordpress/element';
import { __, sprintf } from '@wordpress/i18n';
import type { ReactNode } from 'react';
import { Button, Text } from '../../../components/controls';
import { formatNumber } from '../../../components/format';
import { isStampHeader } from '../../../recipe/left-out';
import { ColumnRow } from './column-row';
import type { MappingProps } from './match-fields';
import type { Preview } from './use-preview';

// Each row has a menu of all fields, so thousands at once would make typing slow.
const PAGE = 50;

interface Props extends MappingProps {
	preview: Preview;
	/** Further rows, for fields that have no column. */
	children?: ReactNode;
}

export function ColumnTable( { children, ...props }: Props ) {
	const { headers, mapping } = props;
	const [ search, setSearch ] = useState( '' );
	const [ count, setCount ] = useState( PAGE );
	const isWide = headers.length > PAGE;
	const sought = isWide ? search.trim().toLowerCase() : '';
	const found = mapping.columns.flatMap( ( column, index ) => {
		const header = headers[ index ] ?? '';
		// The stamp column has no field to choose. The review explains what the stamps do.
		const isStamp = ! column.field && isStampHeader( header );

		return ! isStamp && header.toLowerCase().includes( sought )
			? [ { column, index, key: header } ]
			: [];
	} );

	return (
		<>
			{ isWide && (
				<Text
					type="search"
					label={ __( 'Find a column', 'rowferry' ) }
					placeholder={ __( 'Find a column', 'rowferry' ) }
					hideLabelFromVision
					value={ search }
					onChange={ setSearch }
				/>
			) }
			<table
				className="rowferry-mapping"
				aria-label={ __( 'Mapping', 'rowferry' ) }
			>
				<thead>
					<tr>
						<th scope="col">{ __( 'Column', 'rowferry' ) }</th>
						<th scope="col">
							{ __( 'Sample values', 'rowferry' ) }
						</th>
						<th scope="col">{ __( 'Field', 'rowferry' ) }</th>
						<th scope="col">{ __( 'Becomes', 'rowferry' ) }</th>
						<th scope="col">
							<span className="screen-reader-text">
								{ __( 'Adjust', 'rowferry' ) }
							</span>
						</th>
					</tr>
				</thead>
				{ found.slice( 0, count ).map( ( { key, ...place } ) => (
					<ColumnRow key={ key } { ...props } { ...place } />
				) ) }
				{ children }
			</table>
			{ sought && found.length === 0 && (
				<p role="status">
					{ __( 'No column has that name.', 'rowferry' ) }
				</p>
			) }
			{ found.length > count && (
				<div>
					<Button onClick={ () => setCount( count + PAGE ) }>
						{ sprintf(
							/* translators: %s: The number of columns that the table does not show yet. */
							__( 'Show more columns (%s)', 'rowferry' ),
							formatNumber( found.length - count )
						) }
					</Button>
				</div>
			) }
		</>
	);
}
