import { useMemo } from '@wordpress/element';
import { questionsFor, surveyRows } from '../../../guess/survey';
import { makeRecipe, type Recipe } from '../../../recipe/recipe';
import type { Survey } from '../../../recipe/survey-result';
import { previewRows, type PreviewRow } from '../../../review/preview';
import type { Draft } from '../shared/draft';
import { useReadableMapping } from './content/use-readable-mapping';

/** What the choices on the screen make of the file's first rows. */
export interface Preview {
	survey: Survey;
	recipe: Recipe;
	rows: PreviewRow[];
}

/** Until the whole file has been surveyed, its first rows decide how dates, numbers and lists are read. */
export function usePreview( draft: Draft, surveyed?: Survey ): Preview {
	const { file, schema } = draft;
	const mapping = useReadableMapping( draft.mapping );

	return useMemo( () => {
		const { columns, sample } = file.table;
		const questions = questionsFor( mapping, schema );
		const survey = surveyed ?? surveyRows( questions, file.table, sample );
		const recipe = makeRecipe( mapping, schema, columns, survey );

		return { survey, recipe, rows: previewRows( sample, recipe ) };
	}, [ file, schema, mapping, surveyed ] );
}
