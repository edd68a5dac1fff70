import { expect, it } from 'vitest';
import { RateMeter } from './rate-meter';

it( 'follows the recent rate, and has none before anything is done', () => {
	const meter = new RateMeter();

	meter.restart( 0, 0 );
	expect( meter.mark( 0, 0, 5000 ) ).toBeUndefined();
	expect( meter.mark( 10, 1000, 5000 ) ).toEqual( {
		perSecond: 100,
		secondsLeft: 40,
	} );
	meter.mark( 50, 1400, 5000 );
	expect( meter.mark( 90, 1800, 5000 ) ).toEqual( {
		perSecond: 10,
		secondsLeft: 320,
	} );
} );
