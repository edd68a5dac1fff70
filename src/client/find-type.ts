import type { Target } from '../api/types';

/** The type that a job, template or selection is for, if it is among the targets that the user may work with. */
export function findType(
	{ target, type }: { target: string; type: string },
	targets: Target[]
): Target[ 'types' ][ number ] | undefined {
	return targets
		.find( ( { name } ) => name === target )
		?.types.find( ( { value } ) => value === type );
}
