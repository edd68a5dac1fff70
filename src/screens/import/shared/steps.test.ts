import { expect, it } from 'vitest';
import type { Review } from '../../../review/review';
import type { Draft } from './draft';
import { ADDRESSES, follow, restored, type State } from './steps';

const draft = {} as Draft;
const review = { job: 7 } as Review;
const addresses = [ '', ...Object.values( ADDRESSES ), '#import/result/3' ];

it.each< State >( [
	{ step: 'choose', draft },
	{ step: 'map', draft },
	{ step: 'review', draft, review },
	{ step: 'done', id: 3, draft },
] )(
	'starts no import from the step $step, whatever the address',
	( state ) => {
		const steps = addresses.map( ( to ) => follow( state, to, true ).step );

		expect( steps ).not.toContain( 'run' );
		expect( steps ).not.toContain( 'stage' );
	}
);

it.each( addresses )( 'does not leave a running import for “%s”', ( to ) => {
	expect( follow( { step: 'run', draft, review }, to, true ).step ).toBe(
		'run'
	);
} );

it( 'stays for a fragment that is not a step', () => {
	const state: State = { step: 'map', draft };

	expect( follow( state, '#wpbody-content', true ) ).toBe( state );
} );

it( 'still continues a job after Back and Forward', () => {
	const state: State = { step: 'review', draft, review };
	const back = follow( state, ADDRESSES.continue, true );

	expect( follow( back, ADDRESSES.review, true ) ).toMatchObject( {
		step: 'check',
		job: 7,
	} );
} );

it( 'does not continue a job that has ended before the reload', () => {
	expect( restored( draft, ADDRESSES.review, 7 ) ).toEqual( {
		step: 'map',
		draft,
	} );
} );
