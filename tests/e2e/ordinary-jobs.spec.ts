import { writeFileSync } from 'node:fs';
import type { TestInfo } from '@playwright/test';
import { rowferry, wpRowferry } from '../support/command';
import { expect, test } from '../support/fixtures';
import { ImportPage } from '../support/import-page';
import type { TestSite } from '../support/test-site';

const LISTINGS = `Ref,Beds,Town,County,Price,State,Agent,Description
H-101,3,Deal,Kent,"£325,000",For sale,Priya,Sea views & a garden
H-102,2,Bath,Somerset,"£1,250,000",Under offer,Tom H,Georgian terrace
H-103,4,Dover,Kent,POA,Sold,Gone Away,Sold last spring
H-104,1,London,,"£95,500",FOR SALE ,Priya,Top floor
`;

const READ_LISTINGS = `
	$describe = fn( $post ) => array(
		$post->post_title,
		$post->post_status,
		$post->price,
		get_category_parents( get_the_category( $post->ID )[0], false, '/' ),
		get_userdata( $post->post_author )->user_login,
	);

	return array_map( $describe, get_posts( array( 'post_status' => 'any', 'exclude' => 1, 'orderby' => 'ID', 'order' => 'ASC' ) ) );`;

// As a German Excel saves it: semicolons, Windows-1252, and days before months.
const excel = ( ...lines: string[] ) =>
	Buffer.from( lines.join( '\r\n' ) + '\r\n', 'latin1' );

const MEMBERS = excel(
	'Name;E-Mail;Stufe;Eintritt',
	'Jürgen Müller;jm@example.org;Gold;03.04.2019',
	'Anna Lena von Bülow;alb@example.org;Silber;15.11.2021',
	'Özlem Weiß;ow@example.org;gold;01.02.2023'
);

const BOARD = excel(
	'E-Mail;Amt',
	'alb@example.org;Vorstand',
	'jm@example.org;Vorstand'
);

const READ_MEMBERS = `
	$describe = fn( $user ) => array( $user->first_name, $user->last_name, substr( $user->user_registered, 0, 10 ), $user->roles );
	$members  = array_map( $describe, get_users( array( 'exclude' => 1, 'orderby' => 'ID' ) ) );
	foreach ( $members as &$member ) {
		sort( $member[3] );
	}

	return $members;`;

async function saveTemplate( screen: ImportPage, name: string ) {
	await screen.settings();
	await screen.page.getByText( 'Templates', { exact: true } ).click();
	await screen.page.getByLabel( 'Name of the template' ).fill( name );
	await screen.press( 'Save as a template' );
	await expect( screen.page.locator( '#rowferry' ) ).toContainText(
		`“${ name }”`
	);
}

/** The Node command and WP-CLI, each as a function that imports a file with a saved template and no other choice. */
async function bothCommands( site: TestSite, info: TestInfo ) {
	const password = await site.applicationPassword();
	const login = [ `--url=${ site.url }`, '--user=admin' ];
	const runners = [
		( args: string[] ) => rowferry( [ ...args, ...login ], password ),
		( args: string[] ) => wpRowferry( site.dir, ...args ),
	];

	return runners.map(
		( run ) => async ( content: string | Buffer, template: string ) => {
			const path = info.outputPath( `${ template }.csv` );

			writeFileSync( path, content );

			const ran = await run( [
				'import',
				path,
				`--template=${ template }`,
			] );

			expect( ran.status, ran.stdout + ran.stderr ).toBe( 0 );
		}
	);
}

test( 'an estate agent’s sheet becomes listings on the page, and from its template in both commands', async ( {
	page,
	site,
}, info ) => {
	const screen = new ImportPage( page );
	const field = ( header: string ) =>
		page.getByLabel( `Field for ${ header }`, { exact: true } );
	const answer = ( value: string, label: string ) =>
		page.getByLabel( `Value for ${ value }` ).selectOption( { label } );
	const expected = [
		[
			'3-bedroom house in Deal',
			'publish',
			'325000',
			'Kent/Deal/',
			'priya',
		],
		[
			'2-bedroom house in Bath',
			'publish',
			'1250000',
			'Somerset/Bath/',
			'thomas',
		],
		[ '1-bedroom house in London', 'publish', '95500', 'London/', 'priya' ],
	];

	await site.php( `
		foreach ( array( 'priya' => 'Priya Nair', 'thomas' => 'Thomas Hale' ) as $login => $name ) {
			wp_insert_user( array( 'user_login' => $login, 'user_pass' => 'x', 'display_name' => $name, 'role' => 'author' ) );
		}` );
	await page.setViewportSize( { width: 1366, height: 768 } );
	await screen.choose( LISTINGS, 'listings.csv' );

	await screen.addField( 'post_title', '{Beds}-bedroom house in {Town}' );
	await screen.addField( 'tax:category', '{County} > {Town}' );
	await field( 'Price' ).selectOption( 'meta:' );
	await screen.column( 'Price' ).getByRole( 'textbox' ).fill( 'price' );
	await (
		await screen.adjust( 'Price' )
	)
		.getByLabel( 'Store as' )
		.selectOption( 'Number' );
	await screen.press( 'Adjust Price' );
	await field( 'State' ).selectOption( 'post_status' );
	await field( 'Agent' ).selectOption( 'post_author' );
	await answer( 'For sale', 'Published' );
	await answer( 'Under offer', 'Published' );
	await answer( 'Sold', 'Skip these rows' );
	await answer( 'Tom H', 'Thomas Hale (thomas)' );
	await expect( screen.record() ).toContainText( '3-bedroom house in Deal' );
	await saveTemplate( screen, 'Listings' );

	await screen.review();
	await screen.shows( '3 To create', '1 To skip' );
	await screen.import();
	expect( await site.php( READ_LISTINGS ) ).toEqual( expected );

	for ( const importFile of await bothCommands( site, info ) ) {
		await site.php( `
			foreach ( get_posts( array( 'post_status' => 'any', 'exclude' => 1 ) ) as $post ) {
				wp_delete_post( $post->ID, true );
			}
			foreach ( get_categories( array( 'hide_empty' => false, 'exclude' => 1 ) ) as $term ) {
				wp_delete_category( $term->term_id );
			}` );
		await importFile( LISTINGS, 'Listings' );
		expect( await site.php( READ_LISTINGS ) ).toEqual( expected );
	}
} );

test( 'a club’s list becomes members who then gain a role, on the page and from its templates in both commands', async ( {
	page,
	site,
}, info ) => {
	const screen = new ImportPage( page );
	const field = ( header: string ) =>
		page.getByLabel( `Field for ${ header }`, { exact: true } );
	const answer = ( value: string, label: string ) =>
		page.getByLabel( `Value for ${ value }` ).selectOption( { label } );
	const joined = [
		[ 'Jürgen', 'Müller', '2019-04-03', [ 'author' ] ],
		[ 'Anna Lena', 'von Bülow', '2021-11-15', [ 'subscriber' ] ],
		[ 'Özlem', 'Weiß', '2023-02-01', [ 'author' ] ],
	];
	const elected = [
		[ 'Jürgen', 'Müller', '2019-04-03', [ 'author', 'editor' ] ],
		[ 'Anna Lena', 'von Bülow', '2021-11-15', [ 'editor', 'subscriber' ] ],
		[ 'Özlem', 'Weiß', '2023-02-01', [ 'author' ] ],
	];

	await page.setViewportSize( { width: 1366, height: 768 } );
	await screen.choose( MEMBERS, 'Mitglieder.csv' );
	await screen.addField( 'first_name', '{Name | first_name}' );
	await screen.addField( 'last_name', '{Name | last_name}' );
	await field( 'Eintritt' ).selectOption( 'user_registered' );
	await field( 'Stufe' ).selectOption( 'roles' );
	await answer( 'Gold', 'Author' );
	await answer( 'Silber', 'Subscriber' );
	await saveTemplate( screen, 'Members' );
	await screen.review();
	await screen.import();
	expect( await site.php( READ_MEMBERS ) ).toEqual( joined );

	await screen.choose( BOARD, 'Vorstand.csv' );
	await field( 'Amt' ).selectOption( 'roles' );
	await answer( 'Vorstand', 'Editor' );
	await (
		await screen.adjust( 'Amt' )
	)
		.getByLabel( 'What happens to existing ones' )
		.selectOption( 'add' );
	await saveTemplate( screen, 'Board' );
	await screen.review();
	await screen.shows( '2 To update' );
	await screen.import();
	expect( await site.php( READ_MEMBERS ) ).toEqual( elected );

	for ( const importFile of await bothCommands( site, info ) ) {
		await site.php( `
			require_once ABSPATH . 'wp-admin/includes/user.php';
			array_map( 'wp_delete_user', get_users( array( 'exclude' => 1, 'fields' => 'ID' ) ) );` );
		await importFile( MEMBERS, 'Members' );
		expect( await site.php( READ_MEMBERS ) ).toEqual( joined );
		await importFile( BOARD, 'Board' );
		expect( await site.php( READ_MEMBERS ) ).toEqual( elected );
	}
} );
