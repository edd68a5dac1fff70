import { useRef, useState } from '@wordpress/element';
import { __, sprintf } from '@wordpress/i18n';
import type { ReactNode } from 'react';
import { Button } from '../../../components/controls';
import { formatRows } from '../../../components/format';
import { Message } from '../../../components/message';
import { Step } from '../../../components/step';
import { TaskState } from '../../../components/task-state';
import { useTask } from '../../../components/use-task';
import { findGaps, findUnsharedPattern } from '../../../recipe/gaps';
import type { Mapping } from '../../../recipe/mapping';
import { isShopFile } from '../../../guess/other-tools';
import type { Template } from '../../../recipe/template';
import { wordGap, wordShopFile } from '../../../messages/mapping';
import { questionsFor } from '../../../guess/survey';
import { NO_SURVEY, type Survey } from '../../../recipe/survey-result';
import { readSaved } from '../../../runner/templates';
import { TypeSelect } from '../../shared/type-select';
import { useStoredTemplates } from '../../shared/use-stored-templates';
import { useTargets } from '../../shared/targets';
import { readAgain, withTemplate, withType, type Draft } from '../shared/draft';
import { BuildLink } from './build-link';
import { FieldTable, type Building } from './field-table';
import { KeptFixes } from './kept-fixes';
import { LeftOut } from './left-out';
import { MatchFields } from './match-fields';
import { ReadingNotes } from './reading-notes';
import { RecordPreview } from './record-preview';
import { RowFilters } from './row-filters';
import { FileSettings, openSettings } from './settings';
import { TemplateList } from './template-list';
import { templateOf } from './template-of';
import { TemplateOffer } from './template-offer';
import { UnansweredLink, UnknownValues } from './unknown/unknown-values';
import { useUnknownValues } from './unknown/use-unknown-values';
import { usePreview } from './use-preview';
import { useSlowChange } from './use-slow-change';
import { ValueSourceContext } from './values/use-value-counts';

interface Props {
	draft: Draft;
	onChange: ( draft: Draft ) => void;
	onBack: () => void;
	onReview: () => void;
	/** Shown above all else. */
	children?: ReactNode;
}

export function MapStep( props: Props ) {
	const { draft, onChange, onBack, onReview, children } = props;
	const targets = useTargets();
	const { file, schema, mapping } = draft;
	const headers = file.table.columns;
	const questions = questionsFor( mapping, schema );
	const [ share, setShare ] = useState( 0 );
	const [ dialog, setDialog ] = useState< Building >();
	const task = useTask(
		( signal ) => file.survey( questions, setShare, signal ),
		[ file, JSON.stringify( questions ) ]
	);
	const survey = task.value ?? NO_SURVEY;
	const preview = usePreview( draft, task.value );
	const source = { file, schema, recipe: preview.recipe };
	const unknown = useUnknownValues( file, preview.recipe, !! task.value );
	const settings = useRef< HTMLDetailsElement >( null );
	const gap =
		findGaps( mapping, headers, survey, schema )[ 0 ] ??
		findUnsharedPattern( mapping, headers, draft.savedPatterns );
	const { change, busy, error } = useSlowChange( onChange );
	const setMapping = ( next: Mapping ) =>
		onChange( { ...draft, mapping: next, template: undefined } );
	const editing = { headers, schema, mapping, onChange: setMapping };
	// The table can take away the key while the menu that shows it is scrolled out of sight.
	const [ hasLostKey, setLostKey ] = useState( false );
	const setFields = ( next: Mapping ) => {
		setLostKey(
			next.match === '' && ( hasLostKey || mapping.match !== '' )
		);
		setMapping( next );
	};
	const unmatched =
		hasLostKey &&
		mapping.match === '' &&
		__( 'The key is gone, so every row makes a new record.', 'rowferry' );
	const templates = useStoredTemplates( 'import' );
	const saved = readSaved( templates.list );
	const adopt = ( template: Template ) => {
		change( withTemplate( draft, targets, template ) );
		window.scrollTo( 0, 0 );
	};

	return (
		<Step
			title={ __( 'Check the columns', 'rowferry' ) }
			className="rowferry-map"
			file={ file.name }
			subtitle={ wordSize( task.value, share ) }
			actions={
				<>
					<Button
						variant="primary"
						disabled={ ! task.value || !! gap || busy }
						onClick={ onReview }
					>
						{ __( 'Review changes', 'rowferry' ) }
					</Button>
					<Button
						variant="tertiary"
						disabled={ busy }
						onClick={ onBack }
					>
						{ __( 'Choose another file', 'rowferry' ) }
					</Button>
					<UnansweredLink unknown={ unknown } />
					<span role="status" className="rowferry-gap">
						{ gap ? wordGap( gap ) : unmatched }
					</span>
				</>
			}
		>
			{ children }
			{ error && <Message status="error" text={ error } /> }
			<TemplateOffer
				saved={ saved }
				headers={ headers }
				used={ draft.template }
				onUse={ adopt }
			/>
			{ isShopFile( file.table ) && (
				<Message status="warning" text={ wordShopFile() } />
			) }
			{ task.error && <TaskState task={ task } /> }
			<KeptFixes { ...editing } />
			<ReadingNotes
				table={ file.table }
				onOpen={ () => openSettings( settings.current ) }
			/>
			<div className="rowferry-map__bar">
				<TypeSelect
					label={ __( 'Import as', 'rowferry' ) }
					target={ mapping.target }
					type={ mapping.type }
					onChange={ ( chosen, type ) =>
						change( withType( draft, chosen, type, targets ) )
					}
				/>
				<MatchFields { ...editing } />
				<ValueSourceContext.Provider value={ source }>
					<RowFilters
						{ ...editing }
						preview={ preview }
						surveyed={ task.value }
					/>
				</ValueSourceContext.Provider>
			</div>
			<FileSettings
				{ ...editing }
				element={ settings }
				draft={ draft }
				steps={ preview.recipe.steps }
				onRead={ ( reading ) =>
					change( readAgain( draft, reading, targets ) )
				}
			>
				<TemplateList
					templates={ templates }
					saved={ saved }
					current={ ( name ) => templateOf( draft, name ) }
					onSaved={ ( name ) =>
						onChange( { ...draft, template: name } )
					}
					onUse={ adopt }
				/>
			</FileSettings>
			<div className="rowferry-map__panes">
				<div className="rowferry-stack">
					<ValueSourceContext.Provider value={ source }>
						<FieldTable
							{ ...editing }
							draft={ draft }
							preview={ preview }
							onChange={ setFields }
							dialog={ dialog }
							setDialog={ setDialog }
						/>
					</ValueSourceContext.Provider>
					<UnknownValues { ...editing } unknown={ unknown } />
					<LeftOut { ...editing } />
				</div>
				<RecordPreview
					sample={ file.table.sample }
					recipe={ preview.recipe }
					schema={ schema }
				>
					<BuildLink
						schema={ schema }
						mapping={ mapping }
						onBuild={ ( first ) => setDialog( { first } ) }
					/>
				</RecordPreview>
			</div>
		</Step>
	);
}

function wordSize( survey: Survey | undefined, share: number ): string {
	return survey
		? formatRows( survey.rows )
		: sprintf(
				/* translators: %d: A percentage. */
				__( 'reading… %d%%', 'rowferry' ),
				Math.floor( share * 100 )
			);
}
