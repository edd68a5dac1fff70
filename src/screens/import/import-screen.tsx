import { useEffect } from '@wordpress/element';
import { __ } from '@wordpress/i18n';
import type { Job } from '../../api/types';
import { Message } from '../../components/message';
import type { Mapping } from '../../recipe/mapping';
import type { Review } from '../../review/review';
import { onlyRows } from '../../runner/changed-rows';
import { ChooseStep } from './choose/choose-step';
import {
	CheckStep,
	DoneStep,
	preloadLaterSteps,
	ReviewStep,
	RunStep,
	StageStep,
} from './later-steps';
import { MapStep } from './map/map-step';
import { ContinueStep } from './resume/continue-step';
import { EarlierNotice } from './resume/earlier-notice';
import { dropWork } from './resume/kept-work';
import { RecalledNotice } from './resume/recalled-notice';
import { RestoreStep } from './resume/restore-step';
import { RestoredNotice } from './resume/restored-notice';
import { useKeptWork } from './resume/use-kept-work';
import { asImported, type Draft } from './shared/draft';
import { remember } from './shared/recall';
import { addressOf, opened, restored, type State } from './shared/steps';
import type { Go } from './use-steps';

export function ImportScreen( { state, go }: { state: State; go: Go } ) {
	const hasDraft = !! state.draft;
	const choose = () => go( { step: 'choose', draft: state.draft } );
	const map = ( draft: Draft, job?: number ) =>
		go( { step: 'map', draft, job } );
	const check = ( draft: Draft, job?: number ) =>
		go( { step: 'check', draft, job } );
	// A change that had to wait for the server is dropped if the user has left the step. No job continues with other choices.
	const edit = ( draft: Draft ) =>
		go( ( now ) => ( now.step === 'map' ? { step: 'map', draft } : now ) );
	const amend = ( mapping: Mapping ) =>
		go( ( now ) =>
			now.step === 'review'
				? { ...now, draft: { ...now.draft, mapping } }
				: now
		);
	const chooseAgain = () =>
		go( { step: 'restore', address: addressOf( state ), asks: true } );

	function finish( draft: Draft, review: Review, job: Job, failed?: Blob ) {
		const imported = asImported( draft, review.mapping, job, failed );

		go( { step: 'done', id: job.id, ended: job, draft: imported } );
	}

	useKeptWork( state );
	useEffect( () => {
		if ( hasDraft ) {
			preloadLaterSteps();
		}
	}, [ hasDraft ] );

	switch ( state.step ) {
		case 'choose':
			return <ChooseStep onOpen={ ( draft ) => go( opened( draft ) ) } />;
		case 'restore':
			return (
				<RestoreStep
					asks={ state.asks }
					onRestored={ ( draft, job ) =>
						go( ( now ) =>
							restored( draft, addressOf( now ), job )
						)
					}
					onStartOver={ () => {
						dropWork();
						choose();
					} }
				/>
			);
		case 'continue':
			return (
				<ContinueStep
					draft={ state.draft }
					onContinue={ check }
					onAfresh={ () => map( state.draft ) }
				/>
			);
		case 'map':
			return (
				<MapStep
					draft={ state.draft }
					onChange={ edit }
					onBack={ choose }
					onReview={ () => check( state.draft ) }
				>
					<EarlierNotice earlier={ state.draft.earlier } />
					<RecalledNotice draft={ state.draft } onChange={ edit } />
					<RestoredNotice
						draft={ state.draft }
						onChooseAgain={ chooseAgain }
					/>
				</MapStep>
			);
		case 'check':
			return (
				<CheckStep
					draft={ state.draft }
					job={ state.job }
					onBack={ () => map( state.draft, state.job ) }
					onDone={ ( review ) =>
						go( { step: 'review', draft: state.draft, review } )
					}
				/>
			);
		case 'review': {
			const { draft, review } = state;

			return (
				<ReviewStep
					review={ review }
					schema={ draft.schema }
					onAmended={ amend }
					onRemap={ ( mapping ) =>
						check( { ...draft, mapping, template: undefined } )
					}
					onBack={ () =>
						map( { ...draft, mapping: review.mapping }, review.job )
					}
					onImport={ () => go( { ...state, step: 'run' } ) }
					onBackground={ () => go( { ...state, step: 'stage' } ) }
				>
					<EarlierNotice
						earlier={ draft.earlier }
						continued={ review.job !== undefined }
					/>
					<RestoredNotice
						draft={ draft }
						onChooseAgain={ chooseAgain }
					/>
				</ReviewStep>
			);
		}
		case 'run':
		case 'stage': {
			const { draft, review } = state;
			const Running = state.step === 'run' ? RunStep : StageStep;

			return (
				<Running
					review={ review }
					onStart={ ( job ) => remember( draft, review, job ) }
					onDone={ ( job: Job, failed?: Blob ) =>
						finish( draft, review, job, failed )
					}
				>
					{ state.held && (
						<Message
							status="warning"
							text={ __(
								'The import is under way. To leave this step, wait for it or cancel it.',
								'rowferry'
							) }
						/>
					) }
				</Running>
			);
		}
		case 'done': {
			const { id, ended } = state;
			const draft =
				state.draft?.imported?.job === id ? state.draft : undefined;
			const reviewAgain =
				draft &&
				( ( rows: number[] ) =>
					check( {
						...draft,
						earlier: undefined,
						mapping: onlyRows( draft.mapping, rows ),
					} ) );

			return (
				<DoneStep
					key={ id }
					id={ id }
					job={ ended }
					failed={ draft?.imported?.failed }
					onRestart={ choose }
					onReviewAgain={ reviewAgain }
				/>
			);
		}
	}
}
