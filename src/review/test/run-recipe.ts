import base from '../../../tests/fixtures/recipes/template.json';
import fields from '../../../tests/fixtures/recipes/fields.json';
import type { Field, Schema } from '../../api/types';
import { openTable, readRows } from '../../formats/csv';
import { questionsFor, surveyRows } from '../../guess/survey';
import { wordFinding } from '../../messages/findings';
import { checkRow } from '../../recipe/check-row';
import { loadMarkdown } from '../../recipe/content';
import { readTemplate } from '../../recipe/read-template';
import { makeRecipe } from '../../recipe/recipe';
import { fromTemplate, layoutFor } from '../../recipe/template';
import { field, schema as posts } from '../../recipe/test/schema';
import { checkAcrossRows } from '../cross-row-check';
import type { RowState } from '../row-state';

/** A template, as far as it differs from the fixture's, and a file as text or in hexadecimal. */
export interface RecipeInput {
	template: object;
	file?: string;
	hex?: string;
	locale?: string;
}

const schema: Schema = {
	...posts,
	options: [ field( 'new_status' ) ],
	fields: fields.map( ( { name, type, choices = {}, synonyms = {} } ) =>
		field( name, {
			type: type as Field[ 'type' ],
			choices: Object.entries< string >( choices ).map(
				( [ value, label ] ) => ( { value, label } )
			),
			synonyms,
		} )
	),
};

/** What the TypeScript makes of a file. tests/php/Recipe/Runs_Recipes.php is the same for PHP. */
export async function runRecipe( { locale = 'en_US', ...input }: RecipeInput ) {
	const template = readTemplate(
		JSON.stringify( { ...base, ...input.template } )
	);

	if ( 'fault' in template ) {
		throw new Error( JSON.stringify( template ) );
	}
	const source = new Blob( [
		input.file ?? Buffer.from( input.hex ?? '', 'hex' ),
	] );
	const table = await openTable( source, {
		layout: await layoutFor( template, source ),
	} );
	const site = { ...schema, locale };
	const mapping = fromTemplate( template, table.columns, site );
	const rows = [];

	for await ( const batch of readRows( source, table ) ) {
		rows.push( ...batch );
	}
	const survey = surveyRows( questionsFor( mapping, site ), table, rows );
	const recipe = makeRecipe( mapping, site, table.columns, survey );

	await loadMarkdown( recipe.steps );

	const checked = rows.map( ( row ) => checkRow( row, recipe ) );
	const lines = checked.map(
		( { row, values, uniques } ) =>
			( {
				row: row.number,
				planned: values ? 'create' : 'error',
				uniques,
			} ) as RowState
	);
	const unique = recipe.steps.filter( ( { rules } ) => rules?.unique );

	checkAcrossRows(
		lines,
		'',
		unique.map( ( step ) => step.field.name )
	);
	return {
		settings: recipe.settings,
		rows: checked.map( ( { row, values, findings }, index ) => {
			const clash = lines[ index ]?.clash;
			const problems = findings.map(
				( found ) => wordFinding( found ).code
			);

			return {
				row: row.number,
				cells: clash ? null : values,
				problems: clash ? [ clash.code ] : problems,
			};
		} ),
	};
}
