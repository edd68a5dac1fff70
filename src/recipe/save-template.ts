import { savedLayoutOf } from '../formats/csv/saved-layout';
import type { Table } from '../formats/csv/table';
import type { Input } from './compile-formula';
import { computedColumn } from './computed';
import type { Column, Computed, Mapping } from './mapping';
import { readingNeeds, type Recipe, type Step } from './recipe';
import type { Scale } from './row-filter';
import { storable } from './storable';
import type { SavedColumn, Template } from './template';

// All that a column of version 1 can say. Any other key, such as that of a new operation, needs version 2.
const VERSION_1_KEYS = [
	'header',
	'field',
	'default',
	'rules',
	'convention',
	'dateOrder',
	'decimal',
	'separator',
];

/** A mapping that fits any file with these headers, in any order. It has no secret, and no fix of a single row. */
export function toTemplate(
	name: string,
	chosen: Mapping,
	recipe: Recipe,
	table: Table
): Template {
	const { fixes, fixed, computed, ...mapping } = storable( chosen, recipe );
	const inputs = recipe.steps.flatMap( ( { formula } ) =>
		Object.values( formula?.inputs ?? {} )
	);
	const columns = mapping.columns.map( ( column, index ): SavedColumn => {
		const step = recipe.steps.find( ( each ) => each.column === index );
		const replacements = ( fixes?.replacements ?? [] )
			.filter( ( replacement ) => replacement.column === index )
			.map( ( { from, to, within } ) => ( { from, to, within } ) );

		const saved = {
			header: table.columns[ index ] ?? '',
			...column,
			...( step && readingOf( step, column, table ) ),
			...filterReadingOf( recipe, index ),
			default: column.default ?? undefined,
			replacements: replacements.length > 0 ? replacements : undefined,
		};
		const input = inputs.find( ( each ) => each.column === index );

		return input ? withInputReading( saved, input ) : saved;
	} );
	const text = [
		table.columns,
		...table.sample.map( ( row ) => row.cells ),
	].join();
	const isAscii = table.encoding === 'utf-8' && /^\p{ASCII}*$/u.test( text );
	const encoding =
		isAscii && ! table.encodingGuessed ? undefined : table.encoding;
	const template: Template = {
		rowferry: 'template',
		version: 2,
		name,
		...mapping,
		// The page offers no other quotes than the schema's.
		layout: { ...savedLayoutOf( table ), encoding } as Template[ 'layout' ],
		columns,
		lists: recipe.settings.lists,
		fixed: fixed?.flatMap( ( { field, value } ) =>
			value === null ? [] : { field, value }
		),
		computed: savedComputed( computed, recipe ),
		only: mapping.only?.length ? mapping.only : undefined,
	};

	return table.isPlain && fitsVersion1( template )
		? toVersion1( template )
		: template;
}

// What the user has chosen or the cells have shown. Any other reading is left open for the next file.
function readingOf(
	step: Step,
	chosen: Column,
	table: Table
): Partial< SavedColumn > {
	const needs = readingNeeds( step.field, step );
	const text = table.sample
		.map( ( row ) => row.cells[ step.column ] )
		.join( '' );
	// The guesser proposes a point for whole numbers too, if commas separate the cells.
	const isPointAssumed =
		table.delimiter === ',' &&
		step.decimal === '.' &&
		! /[.,]/.test( text );
	const isPipeAssumed =
		step.separator === '|' && ! chosen.separator && ! text.includes( '|' );

	return {
		dateOrder: needs.dates && step.dateOrder ? step.dateOrder : undefined,
		decimal:
			needs.numbers && step.decimal && ! isPointAssumed
				? step.decimal
				: undefined,
		separator: needs.lists && ! isPipeAssumed ? step.separator : undefined,
	};
}

// A filter for less or more goes on reading its column as it does now, also if that has no field.
function filterReadingOf(
	{ only }: Recipe,
	column: number
): Partial< SavedColumn > {
	const on = ( scale: Scale ) =>
		only.find( ( each ) => each.column === column && each.scale === scale );
	const dateOrder = on( 'dates' )?.dateOrder;
	const decimal = on( 'numbers' )?.decimal;

	return { ...( dateOrder && { dateOrder } ), ...( decimal && { decimal } ) };
}

// What the cells have shown to a formula holds for the next file, and for the few cells of a file of failed rows.
function withInputReading( saved: SavedColumn, input: Input ): SavedColumn {
	return {
		...saved,
		decimal: saved.decimal ?? input.decimal ?? undefined,
		// In a column with a field, this key would change how that field is read too.
		content: saved.field === null ? input.content : saved.content,
	};
}

function savedComputed(
	computed: Computed[] = [],
	{ steps }: Recipe
): Template[ 'computed' ] {
	const saved = computed.flatMap( ( { formula, ...entry }, index ) => {
		const step = steps.find(
			( { column } ) => column === computedColumn( index )
		);
		const needs = readingNeeds( step?.field, entry );
		const found = step?.separator === '|' ? undefined : step?.separator;

		return formula === null
			? []
			: {
					...entry,
					formula,
					default: entry.default ?? undefined,
					dateOrder: ( needs.dates && step?.dateOrder ) || undefined,
					decimal: ( needs.numbers && step?.decimal ) || undefined,
					separator: needs.lists
						? ( entry.separator ?? found )
						: undefined,
				};
	} );

	return saved.length > 0 ? saved : undefined;
}

// `reformatted: keep` is the page's default and nobody's choice. Release 0.1.0 passes over that key.
function fitsVersion1( template: Template ): boolean {
	const { stamps, conflicts, reformatted = 'keep', columns } = template;
	const keysInUse = columns
		.flatMap( Object.entries )
		.flatMap( ( [ key, value ] ) => ( value === undefined ? [] : key ) );

	return (
		! template.computed &&
		! template.only &&
		! stamps &&
		! conflicts &&
		! template.lists &&
		reformatted === 'keep' &&
		keysInUse.every( ( key ) => VERSION_1_KEYS.includes( key ) )
	);
}

function toVersion1( template: Template ): Template {
	const reformatted =
		template.mode === 'create' ? undefined : template.reformatted;

	return { ...template, version: 1, layout: undefined, reformatted };
}
