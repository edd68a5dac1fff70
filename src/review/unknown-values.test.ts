import { describe, expect, it } from 'vitest';
import type { BatchRow, Plan, Schema, Settings } from '../api/types';
import { ValueCounter } from '../guess/count-values';
import type { Mapping } from '../recipe/mapping';
import { makeRecipe } from '../recipe/recipe';
import { NO_SURVEY } from '../recipe/survey-result';
import { field, mappingOf, schema as posts } from '../recipe/test/schema';
import { withSkip, withValues } from './answers';
import {
	cellQuestion,
	judge,
	linesOf,
	resultOf,
	toQuestion,
	type Question,
} from './unknown-values';

const schema: Schema = {
	...posts,
	fields: [ ...posts.fields, field( 'roles', { type: 'names' } ) ],
	options: [
		...posts.options,
		field( 'create_authors', { needs: 'post_author' } ),
	],
};
const HEADERS = [ 'A', 'B' ];

// A site that knows “admin” and “editor”, and can create any author but a number.
const api = {
	plan: async ( { options }: Settings, rows: BatchRow[] ) =>
		rows.map( ( { row, cells: [ unknown = '' ] = [] } ): Plan => {
			const isCreated =
				options.create_authors && ! /^\d+$/.test( unknown );
			const isKnown =
				isCreated || [ '', 'admin', 'editor' ].includes( unknown );
			const problem = {
				severity: 'error',
				code: 'unknown_author',
				field: '',
				message: '',
				unknown,
			} as const;

			return {
				row,
				outcome: 'error',
				problems: isKnown ? [] : [ problem ],
			};
		} ),
};

// The question about the first step of a mapping.
async function ask(
	mapping: Mapping,
	...table: string[][]
): Promise< Question | undefined > {
	const recipe = makeRecipe( mapping, schema, HEADERS, NO_SURVEY );
	const step = recipe.steps[ 0 ]!;
	const rows = table.map( ( cells, at ) => ( { number: at + 2, cells } ) );
	const counts = new ValueCounter( cellQuestion( recipe, step ) )
		.add( rows )
		.result();
	const values = linesOf( counts.values, recipe, step ).flatMap( ( line ) => [
		line.value,
		resultOf( line, step ),
	] );
	const verdicts = await judge( values, recipe, step, api );

	return toQuestion(
		counts,
		new Map( values.map( ( value, at ) => [ value, verdicts[ at ]! ] ) ),
		recipe,
		step
	);
}

const rowsOf = ( question?: Question ) =>
	question?.lines.map( ( { value, rows } ) => `${ value } ${ rows }` );

describe( 'values that the site does not know', () => {
	const statuses = mappingOf( 'post_status', null );

	it( 'asks nothing about values, labels, synonyms and blanks', async () => {
		expect(
			await ask(
				statuses,
				[ 'draft' ],
				[ 'Entwurf' ],
				[ 'PUBLISHED' ],
				[ ' ' ]
			)
		).toBeUndefined();
	} );

	it( 'asks once for each value, and counts no row that a filter skips', async () => {
		const mapping: Mapping = {
			...statuses,
			only: [ { header: 'B', operator: '=', value: 'in' } ],
		};
		const question = await ask(
			mapping,
			[ 'Let', 'in' ],
			[ 'Sold', 'in' ],
			[ 'sold ', 'in' ],
			[ 'Sold', '' ],
			[ 'Gone', '' ]
		);

		expect( rowsOf( question ) ).toEqual( [ 'Sold 2', 'Let 1' ] );
	} );

	it( 'asks again where the value table gives something unknown', async () => {
		const mapping = withValues( statuses, 0, {
			Sold: 'publish',
			draft: 'drat',
		} );
		const question = await ask( mapping, [ 'Sold' ], [ 'draft' ] );

		expect( rowsOf( question ) ).toEqual( [ 'Sold 1', 'draft 1' ] );
		expect( question?.open ).toBe( 1 );
	} );

	it( 'skips every list that has a name, and lets the rows in again', async () => {
		const table = [
			[ 'Gold|Guest' ],
			[ 'Guest' ],
			[ 'Gold|editor' ],
			[ 'Guest|editor' ],
		];
		const roles = { ...mappingOf( 'roles', null ), target: 'users' };
		const guest = ( await ask( roles, ...table ) )!.lines[ 0 ]!;
		const skipping = withSkip( roles, 'A', guest, true );
		const question = await ask( skipping, ...table );

		expect( skipping.only?.map( ( { value } ) => value ) ).toEqual( [
			'Gold|Guest',
			'Guest',
			'Guest|editor',
		] );
		expect( rowsOf( question ) ).toEqual( [ 'Guest 3', 'Gold 1' ] );
		expect( question?.open ).toBe( 1 );
		expect(
			withSkip( skipping, 'A', question!.lines[ 0 ]!, false ).only
		).toBeUndefined();
	} );

	it( 'leaves open an author who cannot be created, until there is a fallback', async () => {
		const open = async ( options: Mapping[ 'options' ] ) =>
			(
				await ask(
					{ ...mappingOf( 'post_author', null ), options },
					[ 'Ann Lee' ],
					[ '4711' ],
					[ 'admin' ]
				)
			)?.open;

		expect( await open( {} ) ).toBe( 2 );
		expect( await open( { create_authors: '1' } ) ).toBe( 1 );
		expect( await open( { fallback_author: 'admin' } ) ).toBe( 0 );
	} );

	it( 'asks about the results of a formula, and answers in its table', async () => {
		const mapping = {
			...mappingOf( null, null ),
			computed: [ { field: 'post_author', formula: '{A} {B}' } ],
		};
		const question = await ask( mapping, [ 'Ann', 'Lee' ] );
		const answered = withValues( mapping, question!.step.column, {
			'Ann Lee': 'admin',
		} );

		expect( rowsOf( question ) ).toEqual( [ 'Ann Lee 1' ] );
		expect( ( await ask( answered, [ 'Ann', 'Lee' ] ) )?.open ).toBe( 0 );
	} );
} );
