import { expect, test } from '../support/fixtures';
import {
	MovingSite,
	TABLE,
	type Exported,
	type Selection,
} from '../support/moving-site';

const SEED = process.env.ROWFERRY_SEED ?? '1';

// Few enough that most IDs in a file are those of other records on the second site.
const USED_IDS = 3;

interface Part extends Selection {
	/** The type of the record that a column's IDs name. */
	references?: Record< string, string >;
	/** Columns that are exported only on request, beside the usual ones. */
	optional?: string[];
	flags?: string[];
}

interface Trip {
	counts: Record< string, number >;
	/** Moved in this order. */
	parts: Part[];
}

const users: Part = {
	target: 'users',
	type: 'user',
	optional: [ 'user_pass' ],
};
const posts = ( type: string ): Part => ( {
	target: 'posts',
	type,
	references: { post_parent: type },
	optional: [ 'post_password', 'post_date_gmt' ],
} );
const terms = ( type: string ): Part => ( {
	target: 'terms',
	type,
	references: { parent: type },
} );
const comments: Part = {
	target: 'comments',
	type: 'comment',
	references: { comment_post_ID: 'post', comment_parent: 'comment' },
	optional: [ 'comment_author_email', 'comment_author_IP', 'comment_agent' ],
};
const meta = ( kind: string, type = kind ): Part => ( {
	target: 'meta',
	type: kind,
	references: { [ `${ kind }_id` ]: type },
	// The import asks, since a number here can be one record's ID and another's source ID.
	flags: [ '--option', 'record_number=source_id' ],
} );

const TRIPS: Record< string, Trip > = {
	'posts, with their terms and authors': {
		counts: { user: 6, category: 29, post_tag: 20, post: 40 },
		parts: [ users, posts( 'post' ) ],
	},
	'posts of a hierarchical type': {
		counts: { region: 12, guide: 30 },
		parts: [ posts( 'guide' ) ],
	},
	users: { counts: { user: 24 }, parts: [ users ] },
	terms: {
		counts: { region: 40, post_tag: 20 },
		parts: [ terms( 'region' ), terms( 'post_tag' ) ],
	},
	comments: {
		counts: { user: 6, post: 5, comment: 40 },
		parts: [ users, posts( 'post' ), comments ],
	},
	'custom fields, one per row': {
		counts: { post: 24, region: 12 },
		parts: [
			{
				...posts( 'post' ),
				fields: [ 'ID', 'post_title', 'post_content', 'post_excerpt' ],
			},
			{ ...terms( 'region' ), fields: [ 'ID', 'name', 'slug' ] },
			meta( 'post' ),
			meta( 'term', 'region' ),
		],
	},
	'the rows of a table': {
		counts: { [ TABLE ]: 40 },
		parts: [ { target: 'table', type: TABLE } ],
	},
};

for ( const [ name, { counts, parts } ] of Object.entries( TRIPS ) ) {
	test( `${ name } come back exactly, on this site and on another (seed ${ SEED })`, async ( {
		site,
		request,
	} ) => {
		test.slow();
		const moving = new MovingSite( site, request );
		const files = new Map< Part, Exported >();
		const look = ( file: Exported, part: Part ) =>
			part.fields || [ 'meta', 'table' ].includes( part.target )
				? file.rows
				: moving.withStored( file, part );

		await moving.empty( 0 );
		await moving.fill( `${ SEED } ${ name }`, counts );
		for ( const part of parts ) {
			const file = await exportPart( moving, part );

			files.set( part, { ...file, rows: await look( file, part ) } );
			expect( file.rows.length ).toBeGreaterThanOrEqual(
				part.target === 'meta' ? 5 : ( counts[ part.type ] ?? NaN )
			);
			expect
				.soft(
					await moving.import(
						file,
						'--mode',
						'upsert',
						'--blanks',
						'clear'
					),
					`${ file.name } on its own site`
				)
				.toEqual( report( { unchanged: file.rows.length } ) );
		}

		const earlierIds: EarlierIds = {};

		await moving.empty( USED_IDS );
		for ( const [ part, file ] of files ) {
			expect
				.soft(
					await moving.import( file, ...( part.flags ?? [] ) ),
					`${ file.name } on another site`
				)
				.toEqual( report( { created: file.rows.length } ) );

			const rows = await look( await exportPart( moving, part ), part );

			expect
				.soft( withEarlierIds( rows, part, earlierIds ), file.name )
				.toEqual( comparable( file.rows, part ) );
		}
	} );
}

async function exportPart(
	moving: MovingSite,
	{ target, type, fields, optional }: Part
): Promise< Exported > {
	// The administrator is on both sites.
	const ids =
		target === 'users'
			? Array.from( { length: 99 }, ( _, n ) => String( n + 2 ) )
			: undefined;

	if ( fields ) {
		return moving.export( {
			target,
			type,
			fields: [ ...fields, 'source_id' ],
		} );
	}

	const usual = await moving.export( { target, type, ids } );
	const headers = Object.keys( usual.rows[ 0 ] ?? {} );

	return optional
		? moving.export( {
				target,
				type,
				ids,
				fields: [ ...headers, ...optional ],
			} )
		: usual;
}

test( 'a file exported in French maps by itself in English', async ( {
	site,
	request,
} ) => {
	const moving = new MovingSite( site, request );
	const selections = [
		users,
		{
			...posts( 'post' ),
			optional: [
				'post_password',
				'post_date_gmt',
				'permalink',
				'post_author_name',
				'post_author_email',
			],
		},
		{ ...terms( 'region' ), optional: [ 'count' ] },
		comments,
		meta( 'post' ),
	];
	const dashboard = async () =>
		( await request.get( '/wp-admin/tools.php' ) ).text();
	const exportAll = async () => {
		const files = [];

		for ( const part of selections ) {
			files.push( await exportPart( moving, part ) );
		}
		return files;
	};

	await moving.empty( 0 );
	await moving.fill( SEED, {
		user: 5,
		category: 3,
		region: 3,
		post: 8,
		comment: 4,
	} );
	site.addPlugin(
		'french',
		`add_filter( 'locale', fn() => 'fr_FR' );
		add_filter( 'gettext', fn( $text ) => "« {$text} »" );
		add_filter( 'gettext_with_context', fn( $text ) => "« {$text} »" );`
	);
	expect( await dashboard() ).toContain( '« Dashboard »' );
	const french = await exportAll();

	site.addPlugin( 'french', '' );
	expect( await dashboard() ).not.toContain( '« Dashboard »' );
	expect( french ).toEqual( await exportAll() );
	for ( const file of french ) {
		expect(
			await moving.import( file, '--mode', 'upsert', '--dry-run' )
		).toEqual( report( { job: null, unchanged: file.rows.length } ) );
	}
} );

function report( counts: object ) {
	return {
		job: expect.any( Number ),
		created: 0,
		updated: 0,
		unchanged: 0,
		skipped: 0,
		failed: 0,
		problems: [],
		...counts,
	};
}

/** By type, and then by the ID on the second site. */
type EarlierIds = Record< string, Record< string, string > >;

// The second site's rows, with each ID replaced by that of the record which it was made from.
function withEarlierIds(
	rows: Exported[ 'rows' ],
	part: Part,
	earlier: EarlierIds
) {
	const references = { ...part.references };

	if ( rows[ 0 ]?.source_id !== undefined ) {
		references.ID = part.type;
		earlier[ part.type ] = Object.fromEntries(
			rows.map( ( row ) => [ row.ID, row.source_id ] )
		);
		expect( rows.some( ( row ) => row.ID !== row.source_id ) ).toBe( true );
	}

	return comparable(
		rows.map( ( row ) =>
			Object.fromEntries(
				Object.entries( row ).map( ( [ header, cell ] ) => {
					const type = references[ header ];

					return type && cell !== '0'
						? [
								header,
								earlier[ type ]?.[ cell ] ?? `no ${ cell }`,
							]
						: [ header, cell ];
				} )
			)
		),
		part
	);
}

// Parents are imported first, so records change their order. Entries keep theirs, and have no source ID.
function comparable( rows: Exported[ 'rows' ], { target }: Part ) {
	return target === 'meta'
		? rows.map( ( row ) => ( { ...row, ID: '' } ) )
		: rows
				.map( ( row ): typeof row => ( { ...row, source_id: '' } ) )
				.sort( ( a, b ) => Number( a.ID ) - Number( b.ID ) );
}
