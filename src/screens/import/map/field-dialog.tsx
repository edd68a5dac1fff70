import { useMemo, useState } from '@wordpress/element';
import { __, sprintf } from '@wordpress/i18n';
import { Select, Text } from '../../../components/controls';
import { FormDialog } from '../../../components/form-dialog';
import { shorten } from '../../../components/format';
import { wordGap } from '../../../messages/mapping';
import { addedFields, saveAdded } from '../../../recipe/added-fields';
import { findFormulaGap } from '../../../recipe/computed-gaps';
import {
	appliesTo,
	columnOf,
	findField,
	META_PREFIX,
	type Computed,
	type Mapping,
} from '../../../recipe/mapping';
import { secretColumns } from '../../../recipe/storable';
import { NO_SURVEY } from '../../../recipe/survey-result';
import type { Draft } from '../shared/draft';
import { fieldOptions } from './field-options';
import { yesOrNo } from './stored-value';
import { usePreview } from './use-preview';
import { FirstResults } from './first-results';
import { FormulaEditor } from './formulas/formula-editor';
import { InputQuestions } from './formulas/input-choices';

interface Props {
	draft: Draft;
	/** The field that is edited. Without one, a field is added. */
	edited?: Computed;
	/** The field that is chosen at first, when one is added. */
	first?: string;
	onChange: ( mapping: Mapping ) => void;
	onClose: () => void;
}

/** Builds a field from columns and text. */
export function FieldDialog( props: Props ) {
	const { draft, edited, first, onChange, onClose } = props;
	const { file, schema } = draft;
	const headers = file.table.columns;
	const [ name, setName ] = useState( edited?.field ?? first ?? '' );
	const [ formula, setFormula ] = useState( edited?.formula ?? '' );
	// With the decimal marks that are chosen here.
	const [ mapping, setMapping ] = useState( draft.mapping );
	const field = findField( schema, name );
	const entry = { field: name, formula };
	const next = useMemo(
		() =>
			saveAdded(
				mapping,
				schema,
				headers,
				{ field: name, formula },
				edited?.field
			),
		[ mapping, schema, headers, name, formula, edited ]
	);
	const preview = usePreview( { ...draft, mapping: next } );
	const taken = addedFields( mapping )
		.map( ( each ) => each.field )
		.filter( ( other ) => other !== edited?.field );
	const offered = schema.fields.filter(
		( other ) =>
			other.name === name ||
			( ( ! other.read_only || other.key ) &&
				! taken.includes( other.name ) &&
				appliesTo( other, mapping.type ) )
	);
	const isCustom = name.startsWith( META_PREFIX );
	const replaced = headers[ columnOf( mapping, name ) ];
	const gap = findFormulaGap( entry, next, headers, NO_SURVEY, schema );
	const hint = whatIsMissing();
	const secrets = secretColumns( preview.recipe.steps );
	const rows = preview.rows.flatMap( ( { source } ) =>
		source.problem || field?.secret
			? []
			: {
					...source,
					cells: source.cells.map( ( cell, at ) =>
						secrets.includes( at ) ? '' : cell
					),
				}
	);

	function whatIsMissing(): string | undefined {
		if ( ! field?.label.trim() ) {
			return isCustom
				? __( 'Name the custom field.', 'rowferry' )
				: __( 'Choose a field.', 'rowferry' );
		}
		if ( taken.includes( name ) ) {
			return __( 'That field has been added already.', 'rowferry' );
		}
		if ( formula.trim() === '' && mapping.blanks !== 'clear' ) {
			return __( 'Give it a value.', 'rowferry' );
		}
		if ( gap?.code === 'formula' && ! field.secret ) {
			return __( 'Correct the mistake in the value.', 'rowferry' );
		}
		return gap && wordGap( gap );
	}

	return (
		<FormDialog
			title={
				edited
					? __( 'Edit the field', 'rowferry' )
					: __( 'Add a field', 'rowferry' )
			}
			action={
				edited
					? __( 'Save field', 'rowferry' )
					: __( 'Add field', 'rowferry' )
			}
			className="rowferry-formula"
			ready={ ! hint }
			hint={ hint }
			onSubmit={ () => onChange( next ) }
			onClose={ onClose }
		>
			<div className="rowferry-formula__editor">
				<div className="rowferry-formula__field">
					<Select
						label={ __( 'Field', 'rowferry' ) }
						data-first={ edited || first ? undefined : '' }
						value={ isCustom ? META_PREFIX : name }
						help={
							replaced &&
							sprintf(
								/* translators: %s: A column's header. */
								__(
									'The column “%s” no longer fills it.',
									'rowferry'
								),
								shorten( replaced, 40 )
							)
						}
						onChange={ ( chosen ) => {
							// A typed password must not show in another field.
							setFormula( field?.secret ? '' : formula );
							setName( chosen );
						} }
					>
						{ fieldOptions(
							offered,
							schema,
							__( 'Choose a field…', 'rowferry' )
						) }
					</Select>
					{ isCustom && (
						<Text
							label={ __(
								'Name of the custom field',
								'rowferry'
							) }
							value={ name.slice( META_PREFIX.length ) }
							onChange={ ( key ) => setName( META_PREFIX + key ) }
						/>
					) }
				</div>
				<FormulaEditor
					{ ...{ field, formula, headers, rows } }
					choices={
						field?.type === 'boolean' ? yesOrNo() : field?.choices
					}
					onChange={ setFormula }
				/>
				<InputQuestions
					step={ preview.recipe.steps.find(
						( step ) => step.field.name === name
					) }
					survey={ preview.survey }
					mapping={ mapping }
					onChange={ setMapping }
				/>
			</div>
			<FirstResults
				preview={ preview }
				schema={ schema }
				name={ gap || formula === '' ? undefined : name }
			/>
		</FormDialog>
	);
}
