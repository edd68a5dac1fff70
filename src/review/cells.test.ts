import { expect, it } from 'vitest';
import type { Plan } from '../api/types';
import { makeRecipe, type Step } from '../recipe/recipe';
import { NO_SURVEY } from '../recipe/survey-result';
import { mappingOf, schema } from '../recipe/test/schema';
import { viewCell } from './cells';

const recipe = makeRecipe(
	mappingOf( 'post_title' ),
	schema,
	[ 'Title' ],
	NO_SURVEY
);

// What the grid shows for a cell that is “Mine” in the file.
function shownWith( planned: Partial< Plan > ): string {
	const source = { number: 2, cells: [ 'Mine' ] };
	const plan: Plan = { row: 2, id: '7', outcome: 'unchanged', ...planned };
	const row = { original: source, source, plan, level: 0, leftOut: false };

	return viewCell( row, recipe.steps[ 0 ] as Step, recipe ).text;
}

it.each( [
	{ pick: 'site', site: 'Theirs', shown: 'Theirs' },
	{ pick: 'site', site: '', shown: '' },
	{ pick: 'file', site: 'Theirs', shown: 'Mine' },
	{ pick: 'ask', site: 'Theirs', shown: 'Mine' },
] as const )(
	'shows $shown in a conflict with $site where the pick is $pick',
	( { pick, site, shown } ) => {
		const conflicts = { post_title: { site, file: 'Mine', pick } };

		expect( shownWith( { conflicts } ) ).toBe( shown );
	}
);

it( 'shows the file’s value for a record that stays deleted', () => {
	const conflicts = {
		post_title: { site: '', file: 'Mine', pick: 'site' as const },
	};

	expect( shownWith( { id: undefined, outcome: 'skip', conflicts } ) ).toBe(
		'Mine'
	);
} );

it( 'shows the site’s value where the cell is no edit', () => {
	expect( shownWith( { kept: { post_title: 'Theirs' } } ) ).toBe( 'Theirs' );
} );
