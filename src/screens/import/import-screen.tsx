import { useState } from '@wordpress/element';
import type { Job } from '../../api/types';
import type { Review } from '../../review/review';
import { onlyRows } from '../../runner/changed-rows';
import type { Targets } from '../shared/with-targets';
import { ChooseStep } from './choose/choose-step';
import { DoneStep } from './done/done-step';
import { MapStep } from './map/map-step';
import { ContinueStep } from './resume/continue-step';
import { EarlierNotice } from './resume/earlier-notice';
import { CheckStep } from './review/check-step';
import { ReviewStep } from './review/review-step';
import { RunStep } from './run/run-step';
import { StageStep } from './run/stage-step';
import type { Draft } from './shared/draft';

type State =
	| { step: 'choose' }
	| { step: 'continue'; draft: Draft }
	| { step: 'map'; draft: Draft }
	| { step: 'check'; draft: Draft; job?: number }
	| { step: 'review'; draft: Draft; review: Review }
	| { step: 'run'; draft: Draft; review: Review }
	| { step: 'stage'; draft: Draft; review: Review }
	| { step: 'done'; draft: Draft; job: Job; failed?: Blob };

export function ImportScreen( { targets }: { targets: Targets } ) {
	const [ state, setState ] = useState< State >( { step: 'choose' } );
	const restart = () => setState( { step: 'choose' } );
	const map = ( draft: Draft ) => setState( { step: 'map', draft } );
	const check = ( draft: Draft, job?: number ) =>
		setState( { step: 'check', draft, job } );
	const finish = (
		{ draft, review }: { draft: Draft; review: Review },
		job: Job,
		failed?: Blob
	) =>
		setState( {
			step: 'done',
			draft: { ...draft, mapping: review.mapping, earlier: undefined },
			job,
			failed,
		} );

	switch ( state.step ) {
		case 'choose':
			return (
				<ChooseStep
					targets={ targets }
					onOpen={ ( draft ) =>
						setState( {
							step: draft.earlier?.choices ? 'continue' : 'map',
							draft,
						} )
					}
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
					targets={ targets }
					draft={ state.draft }
					onChange={ map }
					onBack={ restart }
					onReview={ () => check( state.draft ) }
				>
					<EarlierNotice earlier={ state.draft.earlier } />
				</MapStep>
			);
		case 'check':
			return (
				<CheckStep
					draft={ state.draft }
					job={ state.job }
					onBack={ () => map( state.draft ) }
					onDone={ ( review ) =>
						setState( {
							step: 'review',
							draft: state.draft,
							review,
						} )
					}
				/>
			);
		case 'review':
			return (
				<ReviewStep
					review={ state.review }
					schema={ state.draft.schema }
					onRemap={ ( mapping ) =>
						check( {
							...state.draft,
							mapping,
							template: undefined,
						} )
					}
					onBack={ () =>
						map( { ...state.draft, mapping: state.review.mapping } )
					}
					onImport={ () => setState( { ...state, step: 'run' } ) }
					onBackground={ () =>
						setState( { ...state, step: 'stage' } )
					}
				>
					<EarlierNotice
						earlier={ state.draft.earlier }
						continued={ state.review.job !== undefined }
					/>
				</ReviewStep>
			);
		case 'run':
			return (
				<RunStep
					review={ state.review }
					onDone={ ( job, failed ) => finish( state, job, failed ) }
				/>
			);
		case 'stage':
			return (
				<StageStep
					review={ state.review }
					onDone={ ( job ) => finish( state, job ) }
				/>
			);
		case 'done':
			return (
				<DoneStep
					targets={ targets }
					job={ state.job }
					failed={ state.failed }
					onRestart={ restart }
					onReviewAgain={ ( rows ) =>
						check( {
							...state.draft,
							mapping: onlyRows( state.draft.mapping, rows ),
						} )
					}
				/>
			);
	}
}
