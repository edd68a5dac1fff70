import { useState } from '@wordpress/element';
import { __, sprintf } from '@wordpress/i18n';
import type { ReactNode } from 'react';
import type { Choice } from '../../../../api/types';
import { LinkButton } from '../../../../components/controls';
import { formatNumber, shorten } from '../../../../components/format';
import { Table } from '../../../../components/table';
import type { ValueCount } from '../../../../guess/count-values';
import {
	entryFor,
	keyFor,
	OTHERS,
	withEntry,
	type ValueTable as Values,
} from '../../../../recipe/value-table';
import { ValuePicker, type PickerProps } from './value-picker';

const FIRST = 12;
const MORE = 100;

interface Props {
	/** Names the table for screen readers. */
	label: string;
	/** One line each. An empty value stands for the blank cells. */
	counts: ValueCount[];
	values: Values | undefined;
	onChange: ( values: Values | undefined ) => void;
	/** Without any, each line has a text box. */
	choices?: Choice[];
	/** In place of the text box or the choices. It also gets the line's key in the table. */
	renderPicker?: ( props: PickerProps, key: string ) => ReactNode;
	/** Whether there is a line for all other values. */
	hasOthers?: boolean;
}

/** A column's values, each with its number of rows and what it becomes. */
export function ValueTable( props: Props ) {
	const { label, counts, values = {}, choices = [], onChange } = props;
	const [ shown, setShown ] = useState( FIRST );
	const keep = __( 'Keep as it is', 'rowferry' );
	const {
		renderPicker = ( picker ) => (
			<ValuePicker { ...picker } choices={ choices } />
		),
	} = props;

	function renderLine( key: string, name: string, rows?: number ) {
		const isOwn = key !== OTHERS && key !== '';
		const followsOthers = isOwn && values[ OTHERS ] !== undefined;

		return (
			<tr key={ key }>
				<th
					scope="row"
					className={ isOwn ? undefined : 'rowferry-quiet' }
				>
					<bdi>{ name }</bdi>
				</th>
				<td>{ rows !== undefined && formatNumber( rows ) }</td>
				<td>
					{ renderPicker(
						{
							label: sprintf(
								/* translators: %s: A value in the file, such as “Gold”. */
								__( 'Value for %s', 'rowferry' ),
								name
							),
							unset: followsOthers
								? __( 'As all others', 'rowferry' )
								: keep,
							value:
								key === OTHERS
									? values[ OTHERS ]
									: entryFor( values, key ),
							onChange: ( value ) =>
								onChange( withEntry( values, key, value ) ),
						},
						key
					) }
				</td>
			</tr>
		);
	}

	return (
		<div className="rowferry-values">
			<Table
				label={ label }
				className="rowferry-values__table"
				headers={ [
					__( 'In the file', 'rowferry' ),
					__( 'Rows', 'rowferry' ),
					__( 'Becomes', 'rowferry' ),
				] }
			>
				{ counts
					.slice( 0, shown )
					.map( ( { value, rows } ) =>
						renderLine(
							keyFor( value ),
							shorten( value, 60 ) ||
								__( 'Blank cells', 'rowferry' ),
							rows
						)
					) }
				{ props.hasOthers &&
					renderLine( OTHERS, __( 'All others', 'rowferry' ) ) }
			</Table>
			{ counts.length > shown && (
				<LinkButton onClick={ () => setShown( shown + MORE ) }>
					{ sprintf(
						/* translators: %s: A number of values. */
						__( 'Show more values (%s)', 'rowferry' ),
						formatNumber( counts.length - shown )
					) }
				</LinkButton>
			) }
		</div>
	);
}
