import { useState } from '@wordpress/element';
import { __ } from '@wordpress/i18n';
import { shorten } from '../../../components/format';
import { looksLikeMarkdown } from '../../../guess/looks-like-markdown';
import { chooseField } from '../../../recipe/choose-field';
import { htmlFields } from '../../../recipe/content';
import { partsOf } from '../../../recipe/joined-date';
import { setColumn, type Column, type Mapping } from '../../../recipe/mapping';
import { columnsOf } from '../../../recipe/recipe';
import { previewColumn } from '../../../review/preview-column';
import { ColumnFormat, formatQuestion } from './column-format';
import { ContentControl } from './content/content-control';
import { FieldRow } from './field-row';
import { FieldSelect } from './field-select';
import { FieldSettings, noteSettings } from './field-settings';
import { DatePartSelects } from './lists/date-parts';
import { ListMode } from './lists/list-mode';
import type { MappingProps } from './match-fields';
import type { Preview } from './use-preview';
import { TranslateValues } from './values/translate-values';

interface Props extends MappingProps {
	index: number;
	column: Column;
	preview: Preview;
}

/** A column of the file, in the table of the mapping. */
export function ColumnRow( { index, column, preview, ...editing }: Props ) {
	const { headers, schema, mapping, onChange } = editing;
	const { recipe, survey, rows } = preview;
	const [ last, setLast ] = useState< { from: Mapping; to: Mapping } >();
	const header = headers[ index ] ?? '';
	const stepIndex = recipe.steps.findIndex(
		( each ) => each.column === index
	);
	const step = recipe.steps[ stepIndex ];
	const setChoices = ( next: Column ) =>
		onChange( setColumn( mapping, index, next ) );
	const isInput =
		! step &&
		recipe.steps.some( ( each ) => columnsOf( each ).includes( index ) );
	const isJoinedDay = isInput && partsOf( index, editing ) !== null;
	const question = step && formatQuestion( step, column, survey );
	const format = step && (
		<ColumnFormat
			header={ shorten( header, 60 ) }
			step={ step }
			column={ column }
			survey={ survey }
			onChange={ setChoices }
		/>
	);
	const isMarkdown =
		htmlFields( mapping.target ).includes( column.field ?? '' ) &&
		looksLikeMarkdown(
			rows.map( ( { source } ) => source.cells[ index ] ?? '' )
		);
	const content = step && (
		<ContentControl
			target={ mapping.target }
			field={ step.field }
			choices={ column }
			onChange={ setChoices }
			looksLikeMarkdown={ isMarkdown }
		/>
	);
	const settings = step ? (
		<FieldSettings
			// Another field starts without the texts that were typed for this one.
			key={ step.field.name }
			name={ shorten( header, 60 ) }
			field={ step.field }
			choices={ column }
			format={
				<>
					{ ! question && format }
					{ ! isMarkdown && content }
					<ListMode
						field={ step.field }
						mapping={ mapping }
						onChange={ onChange }
					/>
				</>
			}
			onChange={ setChoices }
		/>
	) : (
		( isInput || column.values ) && (
			<TranslateValues
				of={ index }
				choices={ column }
				onChange={ setChoices }
				startsOpen={ ! isJoinedDay }
			/>
		)
	);

	// Arrow keys choose each field on the way, which must not cost this column its settings, or others their fields.
	function choose( field: string | null ) {
		const from = last?.to === mapping ? last.from : mapping;
		const to =
			field === from.columns[ index ]?.field
				? from
				: chooseField( from, schema, index, field );

		setLast( { from, to } );
		onChange( to );
	}

	return (
		<FieldRow
			name={ header }
			field={ step?.field }
			schema={ schema }
			preview={ previewColumn( rows, recipe, {
				column: index,
				step: stepIndex,
			} ) }
			isKey={ column.field === mapping.match }
			control={
				<FieldSelect
					header={ header }
					field={ column.field }
					isInFormula={ isInput }
					schema={ schema }
					mapping={ mapping }
					onChange={ choose }
				/>
			}
			note={
				isJoinedDay
					? __( 'Joined date', 'rowferry' )
					: noteSettings( column, mapping )
			}
			question={
				isMarkdown ? (
					<div className="rowferry-fields">{ content }</div>
				) : (
					question && (
						<div
							className={ `rowferry-mapping__question is-${ question }` }
						>
							{ format }
						</div>
					)
				)
			}
			isAsking={ question === 'open' }
		>
			{ settings && (
				<>
					{ /* Outside the settings, so that it keeps the focus when the date moves to a formula. */ }
					<DatePartSelects day={ index } { ...editing } />
					{ settings }
				</>
			) }
		</FieldRow>
	);
}
