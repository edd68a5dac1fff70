import type { Job, Target } from '../../../api/types';
import { hasSameHeaders, unknownNames } from '../../../recipe/template';
import type { Review } from '../../../review/review';
import { typeOfRows } from '../../../runner/propose';
import { typeInName } from '../../../runner/propose-target';
import { refit } from '../../../runner/refit';
import { findRemembered, toRemembered } from '../../../runner/remembered';
import { api, retrying } from '../../shared/api';
import { withTemplate, type Draft } from './draft';

/** Stores the choices with a job that has started. If that fails, the import runs all the same. */
export async function remember(
	{ schema, firstReading }: Draft,
	review: Review,
	job: number
): Promise< void > {
	try {
		const { keys, remembered } = await toRemembered(
			review,
			schema,
			firstReading
		);

		await retrying( () =>
			api.remember( job, keys, JSON.stringify( remembered ) )
		);
	} catch {}
}

/** The draft with the choices of the user's latest import of these headers. It stays as guessed if none can be used. */
export function withEarlierChoices(
	draft: Draft,
	targets: Target[]
): Promise< Draft > {
	return recall( draft, targets ).catch( () => draft );
}

async function recall( guessed: Draft, targets: Target[] ): Promise< Draft > {
	const found = await findRemembered( api, guessed.file );

	if ( ! found ) {
		return guessed;
	}

	const { job, remembered, needsLayout } = found;
	const template = {
		...remembered.template,
		layout: needsLayout ? remembered.template.layout : undefined,
	};
	let draft = await withTemplate( guessed, targets, template );
	const { table } = draft.file;

	if ( ! hasSameHeaders( template, table.columns ) ) {
		return guessed;
	}

	const type =
		typeOfRows( table, draft.mapping, draft.schema ) ??
		typeOfName( draft, job, targets );

	if ( type && type !== template.type ) {
		draft = await withTemplate( guessed, targets, { ...template, type } );
	}

	const { mapping, ...changes } = await refit(
		api,
		draft.file,
		draft,
		remembered
	);
	const recalled = {
		job,
		...changes,
		hasLayout: draft.file !== guessed.file,
		lacking: unknownNames( template, draft.schema ),
	};

	return { ...draft, mapping, recalled, template: undefined };
}

// categories.csv and tags.csv have the same headers. A file's name counts only if the earlier one's told its type too.
function typeOfName(
	{ file, mapping }: Draft,
	earlier: Job,
	targets: Target[]
): string | undefined {
	const target = targets.find( ( { name } ) => name === mapping.target );

	return target && typeInName( target, earlier.file_name ) === mapping.type
		? typeInName( target, file.name )
		: undefined;
}
