import { questionsFor } from '../../../guess/survey';
import { wordGap } from '../../../messages/mapping';
import { findUnsharedPattern } from '../../../recipe/gaps';
import { makeRecipe } from '../../../recipe/recipe';
import { toTemplate } from '../../../recipe/save-template';
import type { Template } from '../../../recipe/template';
import { withPageDefaults, type Draft } from '../shared/draft';

/** The choices on the screen as a template. Waits for the survey, whose findings the template keeps. */
export async function templateOf(
	{ file, schema, mapping }: Draft,
	name: string
): Promise< Template > {
	const headers = file.table.columns;
	const unshared = findUnsharedPattern( mapping, headers );

	if ( unshared ) {
		throw new Error( wordGap( unshared ) );
	}

	const survey = await file.survey( questionsFor( mapping, schema ) );
	const recipe = makeRecipe( mapping, schema, headers, survey );

	return toTemplate( name, withPageDefaults( mapping ), recipe, file.table );
}
