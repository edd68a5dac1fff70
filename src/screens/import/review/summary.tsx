import { __ } from '@wordpress/i18n';
import type { Sentence } from '../../../api/types';
import { Checkbox, LinkButton } from '../../../components/controls';
import { shorten } from '../../../components/format';
import { TaskState } from '../../../components/task-state';
import {
	chosenRemedies,
	remedyButtons,
	type RemedyButton,
} from '../../../messages/remedies';
import { leftOutColumns } from '../../../recipe/left-out';
import { labelOf } from '../../../review/field-names';
import { FilterButton } from './filter-button';
import { useReviewing } from './reviewing';

/** What the import will do, in words: the plain facts, then what is grave, then what the user may have overlooked. */
export function Summary() {
	const { review, schema, summary, grid, busy, onRemap, onColumn } =
		useReviewing();
	const { sentences, current, task, unconfirmed, confirm } = summary;
	const { mapping, file } = review;
	const [ leftOut ] = leftOutColumns( mapping, file.table.columns );
	const canChooseField = onColumn && leftOut !== undefined;
	// Under a long summary, the rows and a conflict's buttons would be out of sight.
	const showGrid = () => grid.current?.scrollIntoView( { block: 'nearest' } );
	const plain = sentences.filter(
		( { grave, remedy } ) => ! grave && ! remedy
	);

	function renderText( { text, rows, effect, field }: Sentence ) {
		return rows === 0 ? (
			<span>{ text }</span>
		) : (
			<FilterButton
				className="rowferry-sentence"
				leadsTo={ { by: 'effect', effect, field } }
				onClick={ showGrid }
			>
				{ text }
			</FilterButton>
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
			onRemap && (
				<LinkButton
					key={ label }
					disabled={ busy }
					onClick={ () => onRemap( { ...mapping, ...settings } ) }
				>
					{ label }
				</LinkButton>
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
							canChooseField && (
								<LinkButton
									onClick={ () => onColumn( leftOut ) }
								>
									{ __( 'Choose a field…', 'rowferry' ) }
								</LinkButton>
							) }
					</span>
				) ) }
			</p>
			{ sentences.filter( ( { grave } ) => grave ).map( renderGrave ) }
			{ sentences.map( renderRemedy ) }
			{ chosenRemedies( mapping ).map( renderChosen ) }
			{ task.error !== undefined && <TaskState task={ task } /> }
		</section>
	);
}
