import { describe, expect, it } from 'vitest';
import type { Entry, Forecast } from '../api/types';
import type { Api } from '../client/client';
import { Control } from '../client/control';
import { countForecast, foreseeUndo, reasonsToKeep } from './undo';

const FORECAST: Forecast = {
	counts: { delete: 5, restore: 3, gone: 1, edited: 2, forbidden: 1 },
	side_counts: { edited: 0, in_use: 4 },
	kept: [],
};

const problem = ( code: string ) =>
	( { severity: 'warning', code, field: '', message: '' } ) as const;

// A site whose forecast comes in two answers, each with 40 rows that stay.
const api = {
	foreseeUndo: async ( _job: number, _options: object, from?: string ) => ( {
		...structuredClone( FORECAST ),
		kept: Array.from( { length: 40 }, ( _, index ): Entry => ( {
			row: index + ( from ? 2 : 42 ),
			outcome: 'create',
		} ) ),
		next: from ? null : '41',
	} ),
} as unknown as Api;

describe( 'the forecast of an undo', () => {
	it( 'counts the terms and images that stay as kept', () => {
		expect( countForecast( FORECAST, false ) ).toEqual( {
			undone: 9,
			kept: 7,
		} );
	} );

	it( 'counts edited rows as undone when the user insists', () => {
		expect( countForecast( FORECAST, true ) ).toEqual( {
			undone: 11,
			kept: 5,
		} );
	} );

	it( 'adds up its answers, and lists 50 rows unless all are wanted', async () => {
		const first = await foreseeUndo( api, new Control(), 1, {
			insist: false,
		} );
		const all = await foreseeUndo( api, new Control(), 1, {
			insist: false,
			all: true,
		} );

		expect( first.side_counts.in_use ).toBe( 8 );
		expect( first.kept ).toHaveLength( 50 );
		expect( all.kept ).toHaveLength( 80 );
	} );

	it( 'gives every reason of a row, and none of the import’s warnings', () => {
		const codes = [ 'undo_term_kept', 'undo_image_kept', 'slug_changed' ];
		const reasons = reasonsToKeep( {
			row: 2,
			outcome: 'create',
			problems: codes.map( problem ),
		} );

		expect( reasons.map( ( { code } ) => code ) ).toEqual(
			codes.slice( 0, 2 )
		);
	} );
} );
