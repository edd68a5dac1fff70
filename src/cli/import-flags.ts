import type { parseArgs } from 'node:util';
import { MODES, SIDES, type Target } from '../api/types';
import type { Api } from '../client/client';
import type { Table } from '../formats/csv';
import { asksWhoseIds } from '../recipe/gaps';
import { asCustomFields, spareColumns } from '../recipe/left-out';
import {
	isMapped,
	OWN_ID,
	SEPARATORS,
	SOURCE_ID,
	type Column,
	type Mapping,
} from '../recipe/mapping';
import { unknownNames, type Template } from '../recipe/template';
import type { OpenedFile } from '../review/opened-file';
import { hasOwnStamps } from '../runner/id-evidence';
import {
	asSourceIds,
	canOnlyMeanOwnIds,
	proposeMatch,
	type Proposal,
} from '../runner/propose';
import { proposeTarget } from '../runner/propose-target';
import { proposeTemplate } from '../runner/templates';
import { DATE_ORDERS } from '../values/dates';
import { contentFlags, mainText, withContentFlags } from './content-flags';
import { withMapFlags, withSetFlags } from './field-flags';
import {
	oneOf,
	requireField,
	requireFieldOrHeader,
	splitOption,
} from './flag-values';
import {
	shapingFlags,
	withAsFlags,
	withFieldsOfTables,
	withOnlyFlags,
	withValueFlags,
} from './shaping-flags';
import { withListFlags } from './list-flags';
import { printNotice } from './terminal';

export const importFlags = {
	target: { type: 'string' },
	type: { type: 'string' },
	match: { type: 'string' },
	mode: { type: 'string' },
	map: { type: 'string', multiple: true },
	set: { type: 'string', multiple: true },
	...shapingFlags,
	...contentFlags,
	rest: { type: 'string' },
	'date-order': { type: 'string' },
	separator: { type: 'string' },
	decimal: { type: 'string' },
	template: { type: 'string' },
	blanks: { type: 'string' },
	lists: { type: 'string', multiple: true },
	stamps: { type: 'string' },
	conflicts: { type: 'string' },
	reformatted: { type: 'string' },
	option: { type: 'string', multiple: true },
	'keep-apostrophes': { type: 'boolean' },
	'dry-run': { type: 'boolean' },
	fast: { type: 'boolean' },
	failed: { type: 'string' },
} as const;

type Flags = ReturnType<
	typeof parseArgs< { options: typeof importFlags } >
>[ 'values' ];

/** The mapping that the page would propose, changed as the flags say. */
export async function mappingFromFlags(
	api: Api,
	targets: Target[],
	file: OpenedFile,
	flags: Flags,
	template?: Template
): Promise< Proposal > {
	const { table } = file;
	const proposal = await firstProposal( api, targets, file, flags, template );
	const { schema } = proposal;
	const dateOrder = oneOf( 'date-order', flags[ 'date-order' ], DATE_ORDERS );
	const separator = oneOf( 'separator', flags.separator, SEPARATORS );
	const rest = oneOf( 'rest', flags.rest, [ 'meta' ] );
	const decimal = oneOf( 'decimal', flags.decimal, [ '.', ',' ] );
	const unknown = template ? unknownNames( template, schema ) : [];

	if ( unknown.length > 0 ) {
		printNotice(
			`The template names fields or options that this site does not have: ${ unknown.join( ', ' ) }. They cannot be used.`
		);
	}

	const [ mapped, named ] = withMapFlags(
		proposal.mapping,
		schema,
		table,
		flags.map
	);
	let mapping = withSetFlags( mapped, schema, flags.set );

	mapping = withOnlyFlags( mapping, table.columns, flags.only );
	if ( flags.values ) {
		mapping = withValueFlags( mapping, table.columns, flags.values );
		mapping = withFieldsOfTables( mapping, schema, table.columns, named );
	}
	if ( rest && schema.has_meta ) {
		mapping = asCustomFields(
			mapping,
			table.columns,
			spareColumns( mapping, table.columns ).filter(
				( index ) => ! named.has( index )
			)
		);
	}

	const toField = ( word: string ) =>
		requireFieldOrHeader( word, table.columns, schema, mapping );

	mapping = withAsFlags( mapping, toField, flags.as );
	mapping = withContentFlags(
		mapping,
		table.columns,
		( word ) =>
			word ? requireField( word, schema, mapping ) : mainText( mapping ),
		flags
	);
	mapping = {
		...mapping,
		blanks:
			oneOf( 'blanks', flags.blanks, [ 'keep', 'clear' ] ) ??
			mapping.blanks,
		stamps:
			oneOf( 'stamps', flags.stamps, [ 'use', 'ignore' ] ) ??
			mapping.stamps,
		conflicts:
			oneOf( 'conflicts', flags.conflicts, [ 'ask', ...SIDES ] ) ??
			mapping.conflicts,
		reformatted:
			oneOf( 'reformatted', flags.reformatted, [
				'auto',
				'keep',
				'import',
			] ) ?? mapping.reformatted,
		options: {
			...mapping.options,
			// The other targets have only one way of writing.
			...( flags.fast &&
				schema.options.some( ( { name } ) => name === 'fast' ) && {
					fast: '1',
				} ),
			...Object.fromEntries(
				( flags.option ?? [] ).map( ( pair ) =>
					splitOption( pair, schema )
				)
			),
		},
		unescape: mapping.unescape && ! flags[ 'keep-apostrophes' ],
	};
	mapping = withListFlags( mapping, schema, toField, flags.lists );
	mapping =
		flags.template !== undefined && flags.match === undefined
			? {
					...mapping,
					mode: oneOf( 'mode', flags.mode, MODES ) ?? mapping.mode,
				}
			: await withMatch( api, table, { schema, mapping }, flags );

	const withReadings = < Choices extends Column >( column: Choices ) => ( {
		...column,
		dateOrder: dateOrder ?? column.dateOrder,
		separator: separator ?? column.separator,
		decimal: decimal ?? column.decimal,
	} );
	const columns = mapping.columns.map( withReadings );
	const computed = mapping.computed?.map( withReadings );

	return { schema, mapping: { ...mapping, columns, computed } };
}

async function firstProposal(
	api: Api,
	targets: Target[],
	{ table, name: fileName }: OpenedFile,
	flags: Flags,
	template?: Template
): Promise< Proposal > {
	if ( template ) {
		return proposeTemplate(
			api,
			targets,
			{
				...template,
				target: flags.target ?? template.target,
				type: flags.type ?? template.type,
			},
			table
		);
	}

	const name = oneOf(
		'target',
		flags.target,
		targets.map( ( target ) => target.name )
	);
	const named = targets.filter(
		( target ) => ! name || target.name === name
	);
	const type = oneOf( 'type', flags.type, [
		...new Set(
			named.flatMap( ( { types } ) =>
				types.map( ( { value } ) => value )
			)
		),
	] );
	const candidates = named
		.map( ( target ) => ( {
			...target,
			types: target.types.filter(
				( { value } ) => ! type || value === type
			),
		} ) )
		.filter( ( { types } ) => types.length > 0 );

	if ( candidates.length === 0 ) {
		throw new Error(
			'This user may not edit anything that Rowferry can import.'
		);
	}
	return proposeTarget( api, table, fileName, candidates );
}

async function withMatch(
	api: Api,
	table: Table,
	{ schema, mapping }: Proposal,
	flags: Flags
): Promise< Mapping > {
	const mode = oneOf( 'mode', flags.mode, MODES );

	if ( flags.match === undefined && mode && mode !== 'create' ) {
		const proposed = await proposeMatch( api, table, { schema, mapping } );
		const takesOwnIds =
			mode === 'update' &&
			asksWhoseIds( proposed, schema ) &&
			( await canOnlyMeanOwnIds( api, table, { schema, mapping } ) );

		return {
			...proposed,
			match: takesOwnIds ? OWN_ID : proposed.match,
			mode,
		};
	}

	const hasOwnIds = await hasOwnStamps( api, { table, mapping, schema } );
	const unasked = hasOwnIds ? OWN_ID : '';
	const match =
		flags.match === undefined
			? unasked
			: requireFieldOrHeader(
					flags.match,
					table.columns,
					schema,
					mapping
				);

	// Unless rows are matched on it or stamped here, an ID is another site's. A column of source IDs that was asked for stays.
	const isForeign =
		match === SOURCE_ID
			? ! isMapped( mapping, SOURCE_ID )
			: match !== OWN_ID && ! hasOwnIds;

	if ( isForeign ) {
		mapping = asSourceIds( mapping, schema );
	}
	if ( match === '' ) {
		// Rows that an earlier run has created are skipped.
		return {
			...mapping,
			mode: 'create',
			match: isMapped( mapping, SOURCE_ID ) ? SOURCE_ID : '',
		};
	}
	if ( ! isMapped( mapping, match ) ) {
		throw new Error(
			`--match ${ flags.match }: no column is mapped to ${ match }. Add --map 'Header=${ match }'.`
		);
	}
	return { ...mapping, match, mode: mode ?? 'upsert' };
}
