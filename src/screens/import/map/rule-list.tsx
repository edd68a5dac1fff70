import { useState } from '@wordpress/element';
import { __, sprintf } from '@wordpress/i18n';
import { shorten } from '../../../components/format';
import { findField, type Column } from '../../../recipe/mapping';
import { ColumnRules } from './column-rules';
import type { MappingProps } from './match-fields';

/** The rules and defaults of the mapped columns. Only an open column has controls, as there may be hundreds. */
export function RuleList( {
	headers,
	schema,
	mapping,
	onChange,
}: MappingProps & { headers: string[] } ) {
	const [ opened, setOpened ] = useState< number[] >( [] );
	const [ open ] = useState(
		mapping.columns.some( ( column ) => summarise( column ) !== '' )
	);

	return (
		<details open={ open }>
			<summary>{ __( 'Rules and defaults', 'rowferry' ) }</summary>
			{ mapping.columns.map( ( column, index ) => {
				const header = shorten( headers[ index ] ?? '', 60 );

				return (
					column.field && (
						<details
							key={ index }
							className="rowferry-rule-list"
							aria-label={ sprintf(
								/* translators: %s: A column's header. */
								__( 'Rules for %s', 'rowferry' ),
								header
							) }
							onToggle={ () =>
								setOpened( ( known ) => [ ...known, index ] )
							}
						>
							<summary>
								<bdi>{ header }</bdi>{ ' ' }
								<span className="rowferry-quiet">
									{ summarise( column ) }
								</span>
							</summary>
							{ opened.includes( index ) && (
								<ColumnRules
									key={ column.field }
									header={ header }
									column={ column }
									secret={
										!! findField( schema, column.field )
											?.secret
									}
									onChange={ ( next ) =>
										onChange( {
											...mapping,
											columns: mapping.columns.map(
												( other, at ) =>
													at === index ? next : other
											),
										} )
									}
								/>
							) }
						</details>
					)
				);
			} ) }
		</details>
	);
}

function summarise( { rules = {}, default: blank }: Column ): string {
	const parts: [ unknown, string ][] = [
		[ rules.required, __( 'Required', 'rowferry' ) ],
		[ rules.unique, __( 'Unique in the file', 'rowferry' ) ],
		[ blank, __( 'Default for blank cells', 'rowferry' ) ],
		[ rules.maxLength, __( 'Maximum length', 'rowferry' ) ],
		[ rules.min ?? rules.max, __( 'Number range', 'rowferry' ) ],
		[ rules.pattern, __( 'Pattern', 'rowferry' ) ],
		[ rules.allowed, __( 'Allowed values', 'rowferry' ) ],
	];

	return parts
		.flatMap( ( [ value, name ] ) => ( value === undefined ? [] : name ) )
		.join( ' · ' );
}
