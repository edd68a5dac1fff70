import { readNumber, type DecimalMark } from '../values/numbers';
import type { Column } from './mapping';
import { compilePattern, type Pattern, type PatternFault } from './pattern';

/** What the user demands of a column. Only `required` applies to a blank cell. */
export type Rules = NonNullable< Column[ 'rules' ] >;

export type Breach =
	| { code: 'rule_required' | 'rule_number' }
	| { code: 'rule_length'; length: number; limit: number }
	| { code: 'rule_pattern' | 'rule_pattern_slow'; pattern: string }
	| { code: 'rule_allowed'; allowed: string[] }
	| { code: 'rule_min' | 'rule_max'; limit: number };

const ALLOWED_SHOWN = 10;
const patterns = new WeakMap< Rules, Pattern | PatternFault >();

/** The first rule that a cell breaks. Uniqueness is left to the check across rows, which sees every row. */
export function findBreach(
	cell: string,
	rules: Rules,
	decimal: DecimalMark | null
): Breach | null {
	const { required, maxLength, pattern, allowed, min, max } = rules;
	const trimmed = cell.trim();

	if ( trimmed === '' ) {
		return required ? { code: 'rule_required' } : null;
	}
	if ( maxLength !== undefined && cell.length > maxLength ) {
		const length = cell.replace( /[\u{10000}-\u{10ffff}]/gu, '.' ).length;

		if ( length > maxLength ) {
			return { code: 'rule_length', length, limit: maxLength };
		}
	}
	if ( allowed?.length && ! allowed.includes( trimmed ) ) {
		const rest = allowed.length > ALLOWED_SHOWN ? [ '…' ] : [];

		return {
			code: 'rule_allowed',
			allowed: [ ...allowed.slice( 0, ALLOWED_SHOWN ), ...rest ],
		};
	}
	if ( pattern ) {
		const isMatch = matches( trimmed, pattern, rules );

		if ( ! isMatch ) {
			return {
				code: isMatch === null ? 'rule_pattern_slow' : 'rule_pattern',
				pattern,
			};
		}
	}
	if ( min === undefined && max === undefined ) {
		return null;
	}

	const number = readNumber( trimmed, { decimal } );

	if ( number === null ) {
		return { code: 'rule_number' };
	}
	if ( min !== undefined && Number( number ) < min ) {
		return { code: 'rule_min', limit: min };
	}
	return max !== undefined && Number( number ) > max
		? { code: 'rule_max', limit: max }
		: null;
}

function matches(
	cell: string,
	pattern: string,
	rules: Rules
): boolean | null {
	const compiled = patterns.get( rules ) ?? compilePattern( pattern );

	patterns.set( rules, compiled );
	return typeof compiled === 'string' ? false : compiled( cell );
}
