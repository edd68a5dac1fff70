import { wordGap } from '../messages/mapping';
import type { Gap } from '../recipe/gaps';

const FLAG_FOR_GAP: Record< string, string > = {
	'date-order': '--date-order dmy|mdy|ymd',
	decimal: '--decimal .|,',
	formula: '--set',
	'formula-secret': '--set',
	'fixed-blank': '--set, or --blanks clear',
	'same-keys': '--values',
	'shaped-secret': '--values, --only',
	'not-custom': '--as',
	'no-html': "--content 'FIELD=html'",
	'no-blocks': '“blocks” in the template',
	'filter-column': '--only',
	'filter-blank': '--only',
	'filter-value': '--only',
	'no-match': '--match FIELD',
	'whose-ids': '--match ID for this site’s, --match source_id for another’s',
};

/** Where the page would ask, a command refuses and names the flag that answers. */
export function gapError( gap: Gap ): Error {
	const flag = FLAG_FOR_GAP[ gap.code ] ?? "--map 'Header=field'";

	return new Error( `${ wordGap( gap ) } (${ flag })` );
}
