import { expect, it } from 'vitest';
import { findBreach, type Rules } from './rules';

it.each< [ string, Rules, string | undefined ] >( [
	[ ' ', { required: true }, 'rule_required' ],
	[ '0', { required: true }, undefined ],
	[ '', { pattern: 'a', min: 1, allowed: [ 'a' ] }, undefined ],
	[ '🍂🍂', { maxLength: 2 }, undefined ],
	[ 'abc', { maxLength: 2 }, 'rule_length' ],
	[ 'ab', { pattern: 'a|b' }, 'rule_pattern' ],
	[ 'é', { pattern: '\\p{L}' }, undefined ],
	[ '1-2', { pattern: '\\d\\-\\d' }, undefined ],
	[
		`${ 'word '.repeat( 12 ) }, more`,
		{ pattern: '(\\w+ ?)+' },
		'rule_pattern',
	],
	[ 'Red', { allowed: [ 'red' ] }, 'rule_allowed' ],
	[ '-0,5', { min: 0 }, 'rule_min' ],
	[ '1.000,5', { max: 1000 }, 'rule_max' ],
	[ '5', { min: 5, max: 5 }, undefined ],
	[ 'five', { max: 9 }, 'rule_number' ],
] )( 'judges “%s” by %j', ( cell, rules, code ) => {
	expect( findBreach( cell, rules, ',' )?.code ).toBe( code );
} );

it( 'refuses a cell for which the pattern takes too long, and says so', () => {
	const rules = { pattern: '(.*)(.*)(.*)(.*)\\4\\3\\2\\1!' };

	expect( findBreach( 'a'.repeat( 200 ), rules, null )?.code ).toBe(
		'rule_pattern_slow'
	);
} );
