import { useMemo } from '@wordpress/element';
import { useTask } from '../../../../components/use-task';
import type { ValueCounts } from '../../../../guess/count-values';
import type { Recipe, Step } from '../../../../recipe/recipe';
import type { OpenedFile } from '../../../../review/opened-file';
import {
	cellQuestion,
	judge,
	kindOf,
	linesOf,
	resultOf,
	toQuestion,
	type Question,
	type Verdict,
} from '../../../../review/unknown-values';
import { api, retrying } from '../../../shared/api';

export interface Unknown {
	/** One for each field that is fed values which the site does not know. */
	questions: Question[];
	/** Whether the file or the site is still being asked. */
	isBusy: boolean;
	error?: string;
	retry: () => void;
}

/** What is known about one field so far. */
interface Findings {
	/** As JSON: what `counts` answers. */
	asked?: string;
	counts?: ValueCounts;
	verdicts: Map< string, Verdict >;
}

/**
 * Finds the values that the site does not know. While an answer makes it count or ask again, the earlier findings stay,
 * so that the picker keeps the focus.
 *
 * @param isReady Whether the file has been surveyed. Counting would only hold that up.
 */
export function useUnknownValues(
	file: OpenedFile,
	recipe: Recipe,
	isReady: boolean
): Unknown {
	const steps = recipe.steps.filter( ( step ) => kindOf( step, recipe ) );
	const findingsOf = useFindings( file, recipe );
	const inputs = steps.map( ( step ) => [
		step,
		cellQuestion( recipe, step ),
	] );
	const task = useTask(
		async ( signal ) => {
			for ( const step of isReady ? steps : [] ) {
				await complete(
					findingsOf( step ),
					file,
					recipe,
					step,
					signal
				);
			}
			return true;
		},
		[ file, isReady, recipe.settings.type, JSON.stringify( inputs ) ]
	);
	const questions = steps.flatMap( ( step ) => {
		const { counts, verdicts } = findingsOf( step );

		return ( counts && toQuestion( counts, verdicts, recipe, step ) ) ?? [];
	} );

	return {
		questions,
		isBusy: ! task.value && ! task.error,
		error: task.error,
		retry: task.retry,
	};
}

function useFindings( file: OpenedFile, { settings }: Recipe ) {
	const all = useMemo(
		() => new Map< string, Findings >(),
		// eslint-disable-next-line react-hooks/exhaustive-deps -- Another file or type starts afresh.
		[ file, settings.target, settings.type ]
	);

	return ( { column, field }: Step ): Findings => {
		const key = `${ column } ${ field.name }`;
		const findings = all.get( key ) ?? { verdicts: new Map() };

		all.set( key, findings );
		return findings;
	};
}

async function complete(
	findings: Findings,
	file: OpenedFile,
	recipe: Recipe,
	step: Step,
	signal: AbortSignal
) {
	const question = cellQuestion( recipe, step );
	const asked = JSON.stringify( question );
	const counts =
		( findings.asked === asked && findings.counts ) ||
		( await file.values( question, signal ) );
	const all = linesOf( counts.values, recipe, step ).flatMap( ( line ) => [
		line.value,
		resultOf( line, step ),
	] );
	const fresh = [ ...new Set( all ) ].filter(
		( value ) => ! findings.verdicts.has( value )
	);
	const verdicts = await retrying( () => judge( fresh, recipe, step, api ) );

	signal.throwIfAborted();
	fresh.forEach( ( value, at ) =>
		findings.verdicts.set( value, verdicts[ at ] ?? 'known' )
	);
	Object.assign( findings, { asked, counts } );
}
