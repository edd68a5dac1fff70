import { expect, it } from 'vitest';
import { Pace } from './rate-meter';

it( 'follows the recent rate, and has none before anything is done', () => {
	const pace = new Pace();

	pace.restart( 0, 0 );
	expect( pace.mark( 0, 0, 5000 ) ).toBeUndefined();
	expect( pace.mark( 10, 1000, 5000 ) ).toEqual( {
		perSecond: 100,
		secondsLeft: 40,
	} );
	pace.mark( 50, 1400, 5000 );
	expect( pace.mark( 90, 1800, 5000 ) ).toEqual( {
		perSecond: 10,
		secondsLeft: 320,
	} );
} );
