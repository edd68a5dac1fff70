import { useState } from '@wordpress/element';
import type { Job } from '../../api/types';
import type { Review } from '../../review/review';
import { onlyRows } from '../../runner/changed-rows';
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

export function ImportScreen() {
	const [ state, setState ] = useState< State >( { step: 'choose' } );
	const restart = () => setState( { step: 'choose' } );
	const map = ( draft: Draft ) => setState( { step: 'map', draft } );
	const check = ( draft: Draft, job?: number ) =>
		setState( { step: 'check', draft, job } );
	const open = ( draft: Draft ) =>
		draft.earlier?.choices
			? setState( { step: 'continue', draft } )
			: map( draft );

	if ( state.step === 'choose' ) {
		return <ChooseStep onOpen={ open } />;
	}

	const { draft } = state;

	function finish( { mapping }: Review, job: Job, failed?: Blob ) {
		const imported = { ...draft, mapping, earlier: undefined };

		setState( { step: 'done', draft: imported, job, failed } );
	}

	switch ( state.step ) {
		case 'continue':
			return (
				<ContinueStep
					draft={ draft }
					onContinue={ check }
					onAfresh={ () => map( draft ) }
				/>
			);
		case 'map':
			return (
				<MapStep
					draft={ draft }
					onChange={ map }
					onBack={ restart }
					onReview={ () => check( draft ) }
				>
					<EarlierNotice earlier={ draft.earlier } />
				</MapStep>
			);
		case 'check':
			return (
				<CheckStep
					draft={ draft }
					job={ state.job }
					onBack={ () => map( draft ) }
					onDone={ ( review ) =>
						setState( { step: 'review', draft, review } )
					}
				/>
			);
		case 'review':
			return (
				<ReviewStep
					review={ state.review }
					schema={ draft.schema }
					onRemap={ ( mapping ) =>
						check( { ...draft, mapping, template: undefined } )
					}
					onBack={ () =>
						map( { ...draft, mapping: state.review.mapping } )
					}
					onImport={ () => setState( { ...state, step: 'run' } ) }
					onBackground={ () =>
						setState( { ...state, step: 'stage' } )
					}
				>
					<EarlierNotice
						earlier={ draft.earlier }
						continued={ state.review.job !== undefined }
					/>
				</ReviewStep>
			);
		case 'run':
			return (
				<RunStep
					review={ state.review }
					onDone={ ( job, failed ) =>
						finish( state.review, job, failed )
					}
				/>
			);
		case 'stage':
			return (
				<StageStep
					review={ state.review }
					onDone={ ( job ) => finish( state.review, job ) }
				/>
			);
		case 'done':
			return (
				<DoneStep
					job={ state.job }
					failed={ state.failed }
					onRestart={ restart }
					onReviewAgain={ ( rows ) =>
						check( {
							...draft,
							mapping: onlyRows( draft.mapping, rows ),
						} )
					}
				/>
			);
	}
}
