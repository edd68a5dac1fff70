import { useState } from '@wordpress/element';
import { __, sprintf } from '@wordpress/i18n';
import { shorten } from '../../../components/format';
import { findField, setColumn, type Column } from '../../../recipe/mapping';
import { ColumnRules } from './column-rules';
import type { MappingProps } from './match-fields';

/** The rules and defaults of the mapped columns. Only an open column has controls, as there may be hundreds. */
export function RuleList( props: MappingProps ) {
	const { headers, schema, mapping, onChange } = props;
	const [ opened, setOpened ] = useState< number[] >( [] );
	const [ open ] = useState(
		mapping.columns.some( ( column ) => summarise( column ) !== '' )
	);

	function renderColumn( column: Column, index: number ) {
		if ( ! column.field ) {
			return null;
		}

		const header = shorten( headers[ index ] ?? '', 60 );
		/* translators: %s: A column's header. */
		const label = sprintf( __( 'Rules for %s', 'rowferry' ), header );

		return (
			<details
				key={ index }
				className="rowferry-rule-list"
				aria-label={ label }
				onToggle={ () => setOpened( ( known ) => [ ...known, index ] ) }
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
						secret={ !! findField( schema, column.field )?.secret }
						onChange={ ( next ) =>
							onChange( setColumn( mapping, index, next ) )
						}
					/>
				) }
			</details>
		);
	}

	return (
		<details open={ open }>
			<summary>{ __( 'Rules and defaults', 'rowferry' ) }</summary>
			{ mapping.columns.map( renderColumn ) }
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
