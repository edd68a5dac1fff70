import { useState } from '@wordpress/element';
import type { Job } from '../../api/types';
import type { ListedProblem } from '../../components/problem-table';
import type { Review } from '../../runner/review';
import type { Targets } from '../with-targets';
import { ChooseStep } from './choose/choose-step';
import { DoneStep } from './done/done-step';
import type { Draft } from './draft';
import { MapStep } from './map/map-step';
import { CheckStep } from './review/check-step';
import { ReviewStep } from './review/review-step';
import { RunStep } from './run/run-step';

type State =
	| { step: 'choose' }
	| { step: 'map'; draft: Draft }
	| { step: 'check'; draft: Draft }
	| { step: 'review'; draft: Draft; review: Review }
	| { step: 'run'; review: Review }
	| { step: 'done'; review: Review; job: Job; problems: ListedProblem[] };

export function ImportScreen( { targets }: { targets: Targets } ) {
	const [ state, setState ] = useState< State >( { step: 'choose' } );
	const restart = () => setState( { step: 'choose' } );
	const map = ( draft: Draft ) => setState( { step: 'map', draft } );

	switch ( state.step ) {
		case 'choose':
			return <ChooseStep targets={ targets } onOpen={ map } />;
		case 'map':
			return (
				<MapStep
					targets={ targets }
					draft={ state.draft }
					onChange={ map }
					onBack={ restart }
					onReview={ () =>
						setState( { step: 'check', draft: state.draft } )
					}
				/>
			);
		case 'check':
			return (
				<CheckStep
					draft={ state.draft }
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
					onBack={ () =>
						map( { ...state.draft, mapping: state.review.mapping } )
					}
					onImport={ () =>
						setState( { step: 'run', review: state.review } )
					}
				/>
			);
		case 'run':
			return (
				<RunStep
					review={ state.review }
					onDone={ ( job, problems ) =>
						setState( {
							step: 'done',
							review: state.review,
							job,
							problems,
						} )
					}
				/>
			);
		case 'done':
			return (
				<DoneStep
					targets={ targets }
					review={ state.review }
					job={ state.job }
					problems={ state.problems }
					onRestart={ restart }
				/>
			);
	}
}
