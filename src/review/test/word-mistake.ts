import { wordMistakeAt } from '../../messages/formulas';
import { parseFormula } from '../../recipe/formula/parse';

/** What the commands say about a formula for the field `meta:text`, or null if it has no mistake. */
export function mistakeOf( formula: string, headers: string[] ): string | null {
	const mistake = parseFormula( formula, headers );
	const gap = {
		code: 'formula',
		field: 'meta:text',
		formula,
		headers,
	} as const;

	return Array.isArray( mistake )
		? null
		: wordMistakeAt( { ...gap, mistake } );
}
