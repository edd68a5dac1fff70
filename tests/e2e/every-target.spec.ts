import { chosenHost } from '../../tools/hosts/hosts.mjs';
import { importText, rowferry, type Ran } from '../support/command';
import { expect, test } from '../support/fixtures';
import { MovingSite, type Selection } from '../support/moving-site';

// These also run on sites with other plugins or another database layer. So they assume nothing about what the site
// holds already, and all that they test goes through the server.

interface Case extends Selection {
	/** Two rows, of which the first has the word "Quince" in one cell that may be changed. */
	csv: string;
	flags?: string[];
}

const TABLE = `${ chosenHost()?.prefix ?? 'wp_' }orchard`;

const POSTS = `post_title,post_content,post_status,tax:category,tax:post_tag,meta:fruit
Harvest notes,<p>First frost.</p>,publish,Garden > Orchard,autumn|weather,Quince
"Crème, “sugar”",<p>Patience.</p>,draft,Kitchen,autumn,Cassis
`;

const CASES: Record< string, Case > = {
	posts: { target: 'posts', type: 'post', csv: POSTS },
	'posts in fast mode': {
		target: 'posts',
		type: 'post',
		csv: POSTS,
		flags: [ '--fast' ],
	},
	pages: {
		target: 'posts',
		type: 'page',
		csv: `post_title,post_name,post_parent,post_status,post_content
Our trees,trees,farm,publish,Quince
The farm,farm,,publish,Welcome
`,
	},
	users: {
		target: 'users',
		type: 'user',
		csv: `user_login,user_email,display_name,last_name,roles,meta:plot
wren,wren@example.com,Wren,Quince,author,007
zoe,zoe@example.com,Zoë,Müller,subscriber,12
`,
	},
	terms: {
		target: 'terms',
		type: 'category',
		csv: `name,parent,description,meta:colour
Orchard,Garden,Quince,yellow
Garden,,Outside,green
`,
	},
	comments: {
		target: 'comments',
		type: 'comment',
		csv: `comment_post_ID,comment_author,comment_content,comment_approved,meta:mood
hello-world,Wren,Quince,approved,glad
hello-world,Zoë,Thank you,pending,calm
`,
	},
	'custom fields': {
		target: 'meta',
		type: 'post',
		csv: `post_id,meta_key,meta_value
hello-world,fruit,Quince
sample-page,plot,007
`,
	},
	'rows of a table': {
		target: 'table',
		type: TABLE,
		csv: `id,fruit,weight
1,Quince,1.50
2,Cassis,0.25
`,
	},
};

for ( const [ name, { csv, flags = [], ...selection } ] of Object.entries(
	CASES
) ) {
	test( `${ name } are imported, come back unchanged, are updated and are undone`, async ( {
		site,
		request,
	} ) => {
		test.slow();
		const password = await site.php< string >(
			`$wpdb->query( "CREATE TABLE {$args} ( id bigint NOT NULL, fruit varchar(50), weight decimal(6,2), PRIMARY KEY (id) )" );
			return WP_Application_Passwords::create_new_application_password( 1, array( 'name' => 'test' ) )[0];`,
			TABLE
		);
		const moving = new MovingSite( site, request );
		const exported = () => moving.export( selection );
		const what = [ '--target', selection.target, '--type', selection.type ];
		const login = [ '--url', site.url, '--user', 'admin', '--json' ];
		const importing = ( text: string, ...more: string[] ) =>
			report(
				importText(
					text,
					site.url,
					password,
					'--json',
					...what,
					...more
				)
			);
		const undoing = ( job: number ) =>
			report( rowferry( [ 'undo', String( job ), ...login ], password ) );
		const atFirst = await exported();

		const creation = await importing( csv, ...flags );
		const file = await exported();
		const text = file.bytes.toString();

		expect( creation ).toMatchObject( { created: 2 } );
		expect( file.rows ).toHaveLength( atFirst.rows.length + 2 );
		expect( text ).toContain( '"Quince"' );

		expect( await importing( text, '--mode', 'upsert' ) ).toMatchObject( {
			created: 0,
			updated: 0,
			unchanged: file.rows.length,
		} );

		const edited = text.replace( '"Quince"', '"Medlar"' );
		const update = await importing( edited, '--mode', 'upsert' );

		expect( update ).toMatchObject( { created: 0, updated: 1 } );
		expect( ( await exported() ).bytes.toString() ).toBe( edited );

		expect( await undoing( update.job ) ).toMatchObject( { undone: 1 } );
		expect( ( await exported() ).rows ).toEqual( file.rows );

		expect( await undoing( creation.job ) ).toMatchObject( { undone: 2 } );
		expect( ( await exported() ).rows ).toEqual( atFirst.rows );
	} );
}

// The report of a command in which no row failed and no record was left alone.
async function report( running: Promise< Ran > ): Promise< { job: number } > {
	const { status, stdout, stderr } = await running;

	expect( status, stdout + stderr ).toBe( 0 );
	return JSON.parse( stdout );
}
