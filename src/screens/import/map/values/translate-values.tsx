import { useState } from '@wordpress/element';
import { __ } from '@wordpress/i18n';
import type { Choice, Field, Schema } from '../../../../api/types';
import { LinkButton } from '../../../../components/controls';
import { TaskState } from '../../../../components/task-state';
import {
	valueQuestion,
	type ValueCount,
	type ValueCounts,
} from '../../../../guess/count-values';
import { choicesOf } from '../../../../recipe/choices';
import type { Column } from '../../../../recipe/mapping';
import { secretColumns } from '../../../../recipe/storable';
import { typeOf } from '../../../../recipe/typed-cell';
import { OTHERS } from '../../../../recipe/value-table';
import { comparable } from '../../../../values/comparable';
import { useValueCounts, useValueSource } from './use-value-counts';
import { ValueTable } from './value-table';

interface Props {
	/** A written field, or the place of a column that only formulas read. */
	of: Field | number;
	choices: Column;
	onChange: ( choices: Column ) => void;
	startsOpen?: boolean;
}

/** The value table of a column or of a formula's result, folded away until it is used. */
export function TranslateValues( props: Props ) {
	const { of, choices, onChange, startsOpen = !! choices.values } = props;
	const { recipe } = useValueSource();
	const [ open, setOpen ] = useState( startsOpen );
	const field = typeof of === 'number' ? undefined : of;
	const step = recipe.steps.find( ( each ) => each.field === field );
	const column = typeof of === 'number' ? of : ( step?.column ?? -1 );
	const remove = choices.values && (
		<LinkButton
			onClick={ () => onChange( { ...choices, values: undefined } ) }
		>
			{ __( 'Remove the value table', 'rowferry' ) }
		</LinkButton>
	);

	if ( field?.secret || secretColumns( recipe.steps ).includes( column ) ) {
		return remove ?? null;
	}
	return (
		<details
			open={ open }
			onToggle={ ( event ) => setOpen( event.currentTarget.open ) }
		>
			<summary>{ __( 'Translate values', 'rowferry' ) }</summary>
			{ open && (
				<div className="rowferry-values">
					<Lines { ...props } field={ field } column={ column } />
					{ remove }
				</div>
			) }
		</details>
	);
}

function Lines( props: Props & { field?: Field; column: number } ) {
	const { field, column, choices, onChange } = props;
	const { file, schema, recipe } = useValueSource();
	const task = useValueCounts( file, valueQuestion( recipe, column ) );
	// Held, so that a line does not vanish while its text is retyped.
	const [ firstKeys ] = useState( Object.keys( choices.values ?? {} ) );

	if ( ! task.value ) {
		return <TaskState task={ task } />;
	}
	return (
		<>
			<ValueTable
				label={ __( 'Value table', 'rowferry' ) }
				counts={ withKeys( task.value, [
					...firstKeys,
					...Object.keys( choices.values ?? {} ),
				] ) }
				values={ choices.values }
				choices={ field && pickerChoices( field, choices, schema ) }
				hasOthers
				onChange={ ( values ) => onChange( { ...choices, values } ) }
			/>
			<p className="rowferry-quiet">
				{ __(
					'Letter case and extra spaces do not count. Blank cells are not among “All others”.',
					'rowferry'
				) }{ ' ' }
				{ task.value.isPartial &&
					__(
						'Some values are not listed, because they are too long or too many.',
						'rowferry'
					) }
			</p>
		</>
	);
}

// A template's table may have keys that this file lacks. They get a line too, so that they can be changed.
function withKeys(
	{ values, blanks }: ValueCounts,
	keys: string[]
): ValueCount[] {
	const lines = new Map(
		values.map( ( count ) => [ comparable( count.value ), count ] )
	);

	for ( const key of keys ) {
		const form = comparable( key );

		if ( key !== OTHERS && ! lines.has( form ) ) {
			lines.set( form, {
				value: key.trim(),
				rows: form === '' ? blanks : 0,
			} );
		}
	}
	return [ ...lines.values() ];
}

function pickerChoices(
	field: Field,
	{ as }: Column,
	schema: Schema
): Choice[] {
	if ( typeOf( field, as ) !== 'boolean' ) {
		return choicesOf( field, schema );
	}
	return [
		{ value: '1', label: __( 'Yes', 'rowferry' ) },
		{ value: '0', label: __( 'No', 'rowferry' ) },
	];
}
