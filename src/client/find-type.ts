import type { Job, Target } from '../api/types';

export function typeOf(
	job: Job,
	targets: Target[]
): Target[ 'types' ][ number ] | undefined {
	return targets
		.find( ( { name } ) => name === job.target )
		?.types.find( ( { value } ) => value === job.type );
}
