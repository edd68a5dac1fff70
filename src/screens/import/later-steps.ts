// The steps that the first screens do not need. Each group is a script of its own.
import { lazy } from '../../components/lazy';

const reviewing = () =>
	import( /* webpackChunkName: "import-review" */ './review-steps' );
const results = () =>
	import( /* webpackChunkName: "import-result" */ './result-steps' );

export const CheckStep = lazy( async () => ( await reviewing() ).CheckStep );
export const ReviewStep = lazy( async () => ( await reviewing() ).ReviewStep );
export const RunStep = lazy( async () => ( await reviewing() ).RunStep );
export const StageStep = lazy( async () => ( await reviewing() ).StageStep );
export const DoneStep = lazy( async () => ( await results() ).DoneStep );
export const JobList = lazy( async () => ( await results() ).JobList );
export const JobPage = lazy( async () => ( await results() ).JobPage );

/** Fetches them while the user checks the columns, so that no step waits for its script. */
export function preloadLaterSteps(): void {
	for ( const step of [
		CheckStep,
		ReviewStep,
		RunStep,
		StageStep,
		DoneStep,
	] ) {
		step.preload();
	}
}
