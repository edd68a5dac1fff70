import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import fc from 'fast-check';
import { importText } from '../support/command';
import { expect, test } from '../support/fixtures';
import { ImportPage } from '../support/import-page';

interface Block {
	name: string;
	isValid: boolean;
	innerBlocks: Block[];
}

declare const wp: { blocks: { parse: ( content: string ) => Block[] } };

const read = ( name: string ) =>
	readFileSync( `tests/fixtures/content/${ name }`, 'utf8' );
const CASES: { html: string }[] = JSON.parse( read( 'blocks.json' ) );
const MARKDOWN = read( 'sample.md' );

const TAGS = `p b i a span code div ul ol li dl dd h2 h3 blockquote cite pre
	figure figcaption table tr td th thead caption button form label`.split(
	/\s+/
);
const PIECES = [
	...TAGS.flatMap( ( tag ) => [ `<${ tag }>`, `</${ tag }>` ] ),
	...[ 'word ', 'word', '\n', '\n\n', '<br>', '<hr>', '&amp', '&copy=', '<' ],
	...[ '<img src=/a.png>', '<a href="/?a&b">', '<p class="a--b" id=c>' ],
	...[ '<table><tr><td colspan=2>', '<ul><li>', '<iframe></iframe>' ],
	...[ '<!--more-->', '<!-- c -->', '[box a="b"]', '[/box]', '<input>' ],
];

function jumbledHtml(): string[] {
	const pieces = fc.array( fc.constantFrom( ...PIECES ), {
		minLength: 5,
		maxLength: 30,
	} );

	return fc
		.sample( pieces, { seed: 1, numRuns: 300 } )
		.map( ( drawn ) => `Start ${ drawn.join( '' ) }` );
}

function csvOf( texts: string[] ): string {
	const lines = texts.map(
		( text, index ) =>
			`Post ${ index },"${ text.replaceAll( '"', '""' ) }"\n`
	);

	return `post_title,post_content\n${ lines.join( '' ) }`;
}

async function openEditor( page: Page, id: number ): Promise< void > {
	await page.goto( `/wp-admin/post.php?post=${ id }&action=edit` );
	await page.waitForFunction(
		`window.wp?.data?.select( 'core/block-editor' )?.getBlockCount() > 0`
	);
}

// Blocks of every depth, as the open editor reads them.
function parse( page: Page, contents: string[] ) {
	return page.evaluate( ( all ) => {
		const flatten = ( blocks: Block[] ): Block[] =>
			blocks.flatMap( ( block ) => [
				block,
				...flatten( block.innerBlocks ),
			] );

		return all.map( ( content ) => {
			const blocks = flatten( wp.blocks.parse( content ) );

			return {
				content,
				names: blocks.map( ( { name } ) =>
					name.replace( 'core/', '' )
				),
				isValid: blocks.every( ( { isValid } ) => isValid ),
			};
		} );
	}, contents );
}

const STORED = `return $wpdb->get_results( "SELECT ID, post_content FROM $wpdb->posts WHERE post_title LIKE 'Post %' ORDER BY ID" );`;

type Stored = { ID: number; post_content: string }[];

test( 'the block editor finds every imported block valid', async ( {
	page,
	site,
	allowErrors,
} ) => {
	allowErrors( /Failed to load resource/ );
	await site.php(
		`get_role( 'author' )->add_cap( 'import' );
		wp_insert_user( array( 'user_login' => 'ann', 'user_pass' => 'x', 'role' => 'author' ) );`
	);

	const html = CASES.map( ( each ) => each.html );
	const files = {
		html: [ ...html, ...jumbledHtml() ],
		text: html,
		markdown: [ MARKDOWN, ...html ],
	};

	// An author's content also passes kses.
	for ( const user of [ 'admin', 'ann' ] ) {
		const password = await site.applicationPassword( user );

		for ( const [ content, texts ] of Object.entries( files ) ) {
			const flags = [
				'--user',
				user,
				'--content',
				content,
				'--blocks',
				'--fast',
			];
			const ran = await importText(
				csvOf( texts ),
				site.url,
				password,
				...flags
			);

			expect( ran.status, ran.stderr ).toBe( 0 );
		}
	}

	const posts = await site.php< Stored >( STORED );

	await openEditor( page, posts[ 0 ]?.ID ?? 0 );

	const parsed = await parse(
		page,
		posts.map( ( post ) => post.post_content )
	);
	const converted = parsed.filter(
		( { names } ) => ! names.includes( 'freeform' )
	);

	expect( parsed.filter( ( { isValid } ) => ! isValid ) ).toEqual( [] );
	expect( converted.length ).toBeGreaterThan( 650 );
} );

test( 'the page reads Markdown when asked, and stores it as blocks', async ( {
	page,
	site,
	allowErrors,
} ) => {
	allowErrors( /Failed to load resource/ );

	const screen = new ImportPage( page );
	const scripts: string[] = [];

	page.on( 'request', ( request ) => scripts.push( request.url() ) );
	await screen.choose( csvOf( [ MARKDOWN ] ) );
	await expect( page.getByText( 'This looks like Markdown.' ) ).toBeVisible();
	expect( scripts.join() ).not.toContain( 'markdown.js' );

	await page.getByLabel( 'Content is written in' ).selectOption( 'markdown' );
	await expect(
		page.getByText( '<h1>Harvest notes</h1>' ).first()
	).toBeVisible();
	await page.getByLabel( 'Store as blocks' ).check();
	await screen.review();
	await screen.import();

	const [ post ] = await site.php< Stored >( STORED );

	await openEditor( page, post?.ID ?? 0 );

	const [ parsed ] = await parse( page, [ post?.post_content ?? '' ] );

	expect( parsed?.isValid ).toBe( true );
	expect( parsed?.names.join( ' ' ) ).toBe(
		'heading paragraph list list-item list list-item list-item quote paragraph image table code separator html'
	);
} );
