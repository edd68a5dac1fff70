import { __, sprintf } from '@wordpress/i18n';
import type { Sentence } from '../../../api/summary-types';
import type { Schema } from '../../../api/types';
import { Button, Checkbox } from '../../../components/controls';
import { shorten } from '../../../components/format';
import { TaskState } from '../../../components/task-state';
import { labelOf } from '../../../review/field-names';
import { ALL } from '../../../review/filter';
import type { FilterProps } from './count-filters';
import type { SummaryState } from './use-summary';

interface Props extends FilterProps {
	summary: SummaryState;
	schema: Schema;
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

	function renderRemedy( sentence: Sentence ) {
		const { remedy, effect } = sentence;
		const label = wordRemedy( sentence, schema );

		return (
			remedy && (
				<div key={ effect } className="rowferry-summary__note">
					{ renderText( sentence ) }
					{ onRemedy && label && (
						<Button
							variant="link"
							disabled={ busy }
							onClick={ () => onRemedy( remedy ) }
						>
							{ label }
						</Button>
					) }
				</div>
			)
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
			{ task.error !== undefined && <TaskState task={ task } /> }
		</section>
	);
}

/** What the button says that takes a remedy. Nothing for a remedy that has no such button. */
function wordRemedy(
	{ remedy }: Sentence,
	schema: Schema
): string | undefined {
	if ( remedy?.match !== undefined ) {
		return sprintf(
			/* translators: %s: The name of a field, such as Title. */
			__( 'Match on “%s” instead', 'rowferry' ),
			shorten( labelOf( schema, remedy.match ), 40 )
		);
	}
	return remedy?.blanks && __( 'Let blank cells clear values', 'rowferry' );
}
