import { expect, it } from 'vitest';
import { compilePattern, findBreach, type Rules } from './rules';

it.each< [ string, Rules, string | undefined ] >( [
	[ ' ', { required: true }, 'rule_required' ],
	[ '0', { required: true }, undefined ],
	[ '', { pattern: 'a', min: 1, allowed: [ 'a' ] }, undefined ],
	[ '🍂🍂', { maxLength: 2 }, undefined ],
	[ 'abc', { maxLength: 2 }, 'rule_length' ],
	[ 'ab', { pattern: 'a|b' }, 'rule_pattern' ],
	[ 'é', { pattern: '\\p{L}' }, undefined ],
	[ '1-2', { pattern: '\\d\\-\\d' }, undefined ],
	[ 'Red', { allowed: [ 'red' ] }, 'rule_allowed' ],
	[ '-0,5', { min: 0 }, 'rule_min' ],
	[ '1.000,5', { max: 1000 }, 'rule_max' ],
	[ '5', { min: 5, max: 5 }, undefined ],
	[ 'five', { max: 9 }, 'rule_number' ],
] )( 'judges “%s” by %j', ( cell, rules, code ) => {
	expect( findBreach( cell, rules, ',' )?.code ).toBe( code );
} );

it.each( [ '[a', 'a)(b', '*' ] )(
	'knows that %s is no pattern',
	( pattern ) => {
		expect( compilePattern( pattern ) ).toBeNull();
	}
);
