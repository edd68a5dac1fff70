import { __ } from '@wordpress/i18n';
import type { MergeSettings, Schema, Sentence } from '../../../api/types';
import { Button, Checkbox } from '../../../components/controls';
import { shorten } from '../../../components/format';
import { TaskState } from '../../../components/task-state';
import {
	chosenRemedies,
	remedyButtons,
	type RemedyButton,
} from '../../../messages/remedies';
import { labelOf } from '../../../review/field-names';
import { ALL } from '../../../review/filter';
import type { FilterProps } from './count-filters';
import type { SummaryState } from './use-summary';

interface Props extends FilterProps {
	summary: SummaryState;
	schema: Schema;
	chosen: MergeSettings;
	/** Whether a correction is under way. */
	busy: boolean;
	/** Missing where the settings cannot change. */
	onRemedy?: ( settings: NonNullable< Sentence[ 'remedy' ] > ) => void;
	onChooseFields?: () => void;
}

/** What the import will do, in words: the plain facts, then what is grave, then what the user may have overlooked. */
export function Summary( {
	summary,
	schema,
	chosen,
	busy,
	filter,
	onFilter,
	onRemedy,
	onChooseFields,
}: Props ) {
	const { sentences, current, task, unconfirmed, confirm } = summary;
	const plain = sentences.filter(
		( { grave, remedy } ) => ! grave && ! remedy
	);

	function renderText( { text, rows, effect, field }: Sentence ) {
		const pressed = filter.by === 'effect' && filter.effect === effect;

		return rows === 0 ? (
			<span>{ text }</span>
		) : (
			<button
				type="button"
				className="rowferry-sentence"
				aria-pressed={ pressed }
				onClick={ () =>
					onFilter( pressed ? ALL : { by: 'effect', effect, field } )
				}
			>
				{ text }
			</button>
		);
	}

	function renderGrave( sentence: Sentence ) {
		return (
			<div
				key={ sentence.effect }
				className="rowferry-summary__note is-grave"
				role="group"
				aria-label={ sentence.text }
			>
				{ renderText( sentence ) }
				<Checkbox
					label={ __( 'I mean to do this', 'rowferry' ) }
					value={ ! unconfirmed.includes( sentence ) }
					onChange={ ( ticked ) => confirm( sentence, ticked ) }
				/>
			</div>
		);
	}

	function renderButton( { label, settings }: RemedyButton ) {
		return (
			onRemedy && (
				<Button
					key={ label }
					variant="link"
					disabled={ busy }
					onClick={ () => onRemedy( settings ) }
				>
					{ label }
				</Button>
			)
		);
	}

	function renderRemedy( sentence: Sentence ) {
		const { remedy, effect } = sentence;
		const nameField = ( field: string ) =>
			shorten( labelOf( schema, field ), 40 );

		return (
			remedy && (
				<div key={ effect } className="rowferry-summary__note">
					{ renderText( sentence ) }
					{ remedyButtons( remedy, nameField ).map( renderButton ) }
				</div>
			)
		);
	}

	function renderChosen( { label, settings }: RemedyButton ) {
		return (
			<div key={ label } className="rowferry-summary__note">
				<span>{ label }</span>
				{ renderButton( {
					label: __( 'Undo', 'rowferry' ),
					settings,
				} ) }
			</div>
		);
	}

	return (
		<section
			className="rowferry-summary"
			aria-label={ __( 'Summary', 'rowferry' ) }
			aria-busy={ ! current }
		>
			<p>
				{ plain.map( ( sentence ) => (
					<span key={ sentence.effect }>
						{ renderText( sentence ) }{ ' ' }
						{ sentence.code === 'not_imported' &&
							onChooseFields && (
								<Button
									variant="link"
									onClick={ onChooseFields }
								>
									{ __( 'Choose a field…', 'rowferry' ) }
								</Button>
							) }
					</span>
				) ) }
			</p>
			{ sentences.filter( ( { grave } ) => grave ).map( renderGrave ) }
			{ sentences.map( renderRemedy ) }
			{ chosenRemedies( chosen ).map( renderChosen ) }
			{ task.error !== undefined && <TaskState task={ task } /> }
		</section>
	);
}
