import { __, sprintf } from '@wordpress/i18n';
import { Button } from '../../../components/controls';
import { shorten } from '../../../components/format';
import { setChoices } from '../../../recipe/added-fields';
import { MASK } from '../../../recipe/check-row';
import { isList } from '../../../recipe/list-modes';
import type { Column, Computed } from '../../../recipe/mapping';
import { previewColumn } from '../../../review/preview-column';
import { ColumnFormat, formatQuestion } from './column-format';
import { ContentControl } from './content/content-control';
import { FieldRow } from './field-row';
import { FieldSettings, noteSettings } from './field-settings';
import { ListMode } from './lists/list-mode';
import type { MappingProps } from './match-fields';
import type { Preview } from './use-preview';
import { CodedInputs, codedInputs } from './formulas/coded-inputs';
import {
	doubtfulInputs,
	InputMarkup,
	InputQuestions,
} from './formulas/input-choices';

interface Props extends MappingProps {
	entry: Computed;
	preview: Preview;
	onEdit: () => void;
	onRemove: () => void;
}

/** A field that has no column, in the table of the mapping. */
export function AddedRow( {
	entry,
	preview,
	onEdit,
	onRemove,
	...editing
}: Props ) {
	const { schema, mapping, onChange } = editing;
	const { recipe, survey, rows } = preview;
	const index = recipe.steps.findLastIndex(
		( { field, column } ) => field.name === entry.field && column < 0
	);
	const step = recipe.steps[ index ];
	const name = shorten( step?.field.label || entry.field, 60 );
	const onChoices = ( choices: Column ) =>
		onChange( setChoices( mapping, entry, choices ) );
	const ownQuestion = step && formatQuestion( step, entry, survey );
	const doubtful = doubtfulInputs( step, survey );
	const coded = codedInputs( step, schema );
	const format = step && (
		<ColumnFormat
			header={ name }
			step={ step }
			column={ entry }
			survey={ survey }
			onChange={ onChoices }
		/>
	);
	const inputs = { step, mapping, onChange };
	const listMode = step && isList( step.field ) && (
		<ListMode
			field={ step.field }
			mapping={ mapping }
			onChange={ onChange }
		/>
	);

	return (
		<FieldRow
			name={ name }
			field={ step?.field }
			schema={ schema }
			preview={ previewColumn( rows, recipe, {
				column: -1,
				step: index,
			} ) }
			isKey={ entry.field === mapping.match }
			source={
				<code className="rowferry-formula__source" dir="ltr">
					{ step?.field.secret
						? MASK
						: shorten( entry.formula ?? '', 120 ) }
				</code>
			}
			control={
				<div className="rowferry-formula__actions">
					<Button
						aria-label={ sprintf(
							/* translators: %s: The name of a field. */
							__( 'Edit %s', 'rowferry' ),
							name
						) }
						onClick={ onEdit }
					>
						{ __( 'Edit', 'rowferry' ) }
					</Button>
					<Button
						variant="tertiary"
						aria-label={ sprintf(
							/* translators: %s: The name of a field. */
							__( 'Remove %s', 'rowferry' ),
							name
						) }
						onClick={ onRemove }
					>
						{ __( 'Remove', 'rowferry' ) }
					</Button>
				</div>
			}
			note={
				noteSettings( entry, mapping ) ||
				__( 'Added field', 'rowferry' )
			}
			question={
				( ownQuestion || doubtful.length > 0 || coded.length > 0 ) && (
					<>
						<CodedInputs { ...editing } inputs={ coded } />
						<InputQuestions { ...inputs } survey={ survey } />
						{ ownQuestion && (
							<div
								className={ `rowferry-mapping__question is-${ ownQuestion }` }
							>
								{ format }
							</div>
						) }
					</>
				)
			}
			isAsking={
				ownQuestion === 'open' ||
				doubtful.some( ( { decimal } ) => ! decimal )
			}
		>
			{ step?.formula ? (
				<>
					<InputMarkup { ...inputs } />
					<FieldSettings
						name={ name }
						field={ step.field }
						choices={ entry }
						format={
							<>
								{ ! ownQuestion && format }
								{ listMode }
								<ContentControl
									target={ mapping.target }
									field={ step.field }
									choices={ entry }
									onChange={ onChoices }
								/>
							</>
						}
						onChange={ onChoices }
					/>
				</>
			) : (
				listMode && <div className="rowferry-fields">{ listMode }</div>
			) }
		</FieldRow>
	);
}
