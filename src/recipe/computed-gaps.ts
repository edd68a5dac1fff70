import type { Schema } from '../api/types';
import { parseFormula } from './formula/parse';
import { columnsIn, type Mistake } from './formula/syntax';
import { findField, type Computed, type Mapping } from './mapping';
import type { Survey } from './survey-result';

/** What keeps a formula from running. `formula` is empty for a secret field, whose formula is not quoted. */
export type FormulaGap =
	| {
			code: 'formula';
			field: string;
			formula: string;
			mistake: Mistake;
			headers: string[];
	  }
	| { code: 'formula-secret'; column: string }
	| { code: 'decimal'; column: string; example: string };

export function findFormulaGap(
	{ field: name, formula }: Computed,
	{ columns }: Mapping,
	headers: string[],
	survey: Survey,
	schema: Schema
): FormulaGap | undefined {
	const { label: field = name, secret } = findField( schema, name ) ?? {};
	const parts = parseFormula( formula ?? '', headers );

	if ( ! Array.isArray( parts ) ) {
		const shown = secret ? '' : ( formula ?? '' );

		return {
			code: 'formula',
			field,
			formula: shown,
			mistake: parts,
			headers,
		};
	}
	for ( const index of columnsIn( parts ) ) {
		const column = headers[ index ] ?? '';
		const choices = columns[ index ];
		const { ambiguous, example } = survey.inputs?.[ index ] ?? {};

		if ( ! secret && findField( schema, choices?.field ?? null )?.secret ) {
			return { code: 'formula-secret', column };
		}
		if ( ambiguous && choices?.decimal === undefined ) {
			return { code: 'decimal', column, example: example ?? '' };
		}
	}
	return undefined;
}
