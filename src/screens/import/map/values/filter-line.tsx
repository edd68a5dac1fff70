import { useState } from '@wordpress/element';
import { __, sprintf } from '@wordpress/i18n';
import type { ReactNode } from 'react';
import {
	Button,
	optionsOf,
	Select,
	Text,
} from '../../../../components/controls';
import { shorten } from '../../../../components/format';
import { valueQuestion } from '../../../../guess/count-values';
import {
	isOrder,
	OPERATORS,
	type Condition,
	type Operator,
	type RowFilter,
} from '../../../../recipe/row-filter';
import { randomToken } from '../../../../values/random-token';
import { useValueCounts, useValueSource } from './use-value-counts';

const SUGGESTIONS = 50;

interface Props {
	/** From 1. */
	number: number;
	filter: RowFilter;
	/** The headers that can be filtered on. */
	offered: string[];
	onChange: ( condition: Condition ) => void;
	onRemove: () => void;
	/** The choice of how the column is read, where there is one. */
	children?: ReactNode;
}

/** One filter, as a sentence: a column, an operator and a value. */
export function FilterLine( props: Props ) {
	const { number, filter, offered, onChange, onRemove } = props;
	const { header, operator, value, column } = filter;
	const [ list ] = useState( () => `rowferry-values-${ randomToken() }` );
	const isOffered = offered.includes( header );
	const change = ( part: Partial< Condition > ) =>
		onChange( { header, operator, value, ...part } );
	const numbered = ( label: string ) =>
		sprintf(
			/* translators: 1: A control, such as “Column”, 2: The number of a filter. */
			__( '%1$s, filter %2$d', 'rowferry' ),
			label,
			number
		);

	return (
		<div className="rowferry-row-filter">
			<span>
				{ number === 1
					? __( 'Only rows where', 'rowferry' )
					: __( 'and where', 'rowferry' ) }
			</span>
			<Select
				label={ numbered( __( 'Column', 'rowferry' ) ) }
				hideLabelFromVision
				value={ header }
				options={ optionsOf(
					isOffered ? offered : [ header, ...offered ],
					( each ) => shorten( each, 60 )
				) }
				onChange={ ( chosen ) => change( { header: chosen } ) }
			/>
			<Select
				label={ numbered( __( 'Comparison', 'rowferry' ) ) }
				hideLabelFromVision
				value={ operator }
				options={ optionsOf( OPERATORS, ( each ) =>
					nameOperator( each, filter )
				) }
				onChange={ ( chosen ) => change( { operator: chosen } ) }
			/>
			<Text
				label={ numbered( __( 'Value', 'rowferry' ) ) }
				hideLabelFromVision
				autoComplete="off"
				list={ list }
				placeholder={ placeholderFor( operator ) }
				value={ value }
				onChange={ ( text ) => change( { value: text } ) }
			/>
			{ isOffered && <Suggestions id={ list } column={ column } /> }
			<Button
				variant="tertiary"
				aria-label={ numbered( __( 'Remove', 'rowferry' ) ) }
				onClick={ onRemove }
			>
				{ __( 'Remove', 'rowferry' ) }
			</Button>
			{ props.children }
		</div>
	);
}

// Whole cells of all rows, since the filter is what is being chosen.
function Suggestions( { id, column }: { id: string; column: number } ) {
	const { file, recipe } = useValueSource();
	const question = {
		...valueQuestion( recipe, column ),
		only: [],
		list: undefined,
	};
	const values = useValueCounts( file, question ).value?.values ?? [];

	return (
		<datalist id={ id }>
			{ values.slice( 0, SUGGESTIONS ).map( ( { value } ) => (
				<option key={ value } value={ value } />
			) ) }
		</datalist>
	);
}

function placeholderFor( operator: Operator ): string {
	if ( isOrder( operator ) ) {
		return __( 'a number or a date', 'rowferry' );
	}
	return operator === '~' ? '' : __( 'blank', 'rowferry' );
}

function nameOperator( operator: Operator, { scale }: RowFilter ): string {
	const ofText = {
		'=': __( 'is', 'rowferry' ),
		'!=': __( 'is not', 'rowferry' ),
		'~': __( 'contains', 'rowferry' ),
	};
	const ofNumbers = {
		'<': __( 'is less than', 'rowferry' ),
		'<=': __( 'is at most', 'rowferry' ),
		'>': __( 'is more than', 'rowferry' ),
		'>=': __( 'is at least', 'rowferry' ),
	};
	const ofDates = {
		'<': __( 'is before', 'rowferry' ),
		'<=': __( 'is on or before', 'rowferry' ),
		'>': __( 'is after', 'rowferry' ),
		'>=': __( 'is on or after', 'rowferry' ),
	};

	return { ...ofText, ...( scale === 'dates' ? ofDates : ofNumbers ) }[
		operator
	];
}
