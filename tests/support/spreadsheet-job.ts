import type { Page } from '@playwright/test';
import { expect } from './fixtures';
import { ImportPage } from './import-page';
import type { TestSite } from './test-site';

// The commonest job: export 61 posts, edit seven in a spreadsheet while a colleague works on the site, and import.

/** The post, the field, the old value and the new one. */
export const EDITS = [
	[ 103, 'post_title', 'Item 103', 'Stoneware jug' ],
	[ 111, 'post_excerpt', 'Excerpt 111', 'Dishwasher safe' ],
	[ 120, 'post_content', '<p>Text 120</p>', '<p>Glazed by hand</p>' ],
	[ 128, 'meta:zip', '01067', '10115' ],
	[ 137, 'meta:stock', '7', '12' ],
	[ 149, 'tax:post_tag', 'blue', 'green' ],
	[ 161, 'meta:opens', '09:30', 'by appointment' ],
] as const;

/** Makes 61 posts with values that spreadsheets reformat. A stamp names its site, so this one always has one identity. */
export async function fillShop( site: TestSite ): Promise< void > {
	await site.php( `
		wp_delete_post( 1, true );
		$wpdb->update( $wpdb->options, array( 'option_value' => 'http://shop.example' ), array( 'option_name' => 'siteurl' ) );
		$wpdb->update( $wpdb->users, array( 'user_registered' => '2020-01-01 00:00:00' ), array( 'ID' => 1 ) );
		foreach ( range( 101, 161 ) as $id ) {
			$meta = array(
				'ean'      => "5012345678{$id}",
				'featured' => $id % 2 ? 'true' : 'false',
				'made'     => '1.' . ( 1 + $id % 12 ) . '.2024',
				'notes'    => "Top shelf\\r\\nAisle {$id}",
				'opens'    => '09:30',
				'price'    => "{$id}.50",
				'sale'     => '15%',
				'serial'   => "1234567890123456{$id}",
				'sold'     => '03/' . ( 10 + $id % 19 ) . '/2024',
				'stock'    => '7',
				'weight'   => '1.250',
				'zip'      => '01067',
			);
			wp_insert_post( array(
				'import_id' => $id, 'post_title' => "Item {$id}", 'post_content' => "<p>Text {$id}</p>", 'post_excerpt' => "Excerpt {$id}",
				'post_status' => 'publish', 'post_date' => '2024-03-01 10:20:54', 'tags_input' => 'blue', 'meta_input' => $meta,
			) );
		}
	` );
}

/** Every post's fields by its ID, under their names in a file. */
export function shopOf( site: TestSite ) {
	return site.php< Record< number, Record< string, string > > >( `
		$posts = array();
		foreach ( $wpdb->get_results( "SELECT * FROM {$wpdb->posts} WHERE post_type = 'post' AND post_status <> 'auto-draft'", ARRAY_A ) as $post ) {
			$post['tax:post_tag'] = implode( '|', wp_get_post_tags( $post['ID'], array( 'fields' => 'names' ) ) );
			foreach ( get_post_meta( $post['ID'] ) as $key => $values ) {
				$post += '_' === $key[0] ? array() : array( "meta:{$key}" => $values[0] );
			}
			$posts[ $post['ID'] ] = array_diff_key( $post, array_flip( array( 'post_modified', 'post_modified_gmt' ) ) );
		}
		return $posts;
	` );
}

/** A colleague edits other cells of the seven, cells that the spreadsheet has reformatted, and deletes a post. */
export async function letColleagueEdit( site: TestSite ): Promise< void > {
	await site.php( `
		wp_update_post( array( 'ID' => 103, 'post_content' => '<p>Corrected</p>' ) );
		wp_update_post( array( 'ID' => 105, 'post_status' => 'draft' ) );
		update_post_meta( 107, 'zip', '01069' );
		update_post_meta( 137, 'serial', '9876543210987654321' );
		wp_delete_post( 150, true );
	` );
}

/** The shop as the seven edits leave it. */
export function withEdits( shop: Awaited< ReturnType< typeof shopOf > > ) {
	const edited = structuredClone( shop );

	for ( const [ id, field, , value ] of EDITS ) {
		edited[ id ]![ field ] = value;
	}
	return edited;
}

/** Imports the edited file on the page, which has to show the seven updates and change nothing else. */
export async function importSevenEdits(
	page: Page,
	site: TestSite,
	file: Buffer
): Promise< void > {
	const screen = new ImportPage( page );

	await letColleagueEdit( site );
	const before = await shopOf( site );

	await page.setViewportSize( { width: 1366, height: 768 } );
	await screen.choose( file );
	await screen.review();
	await screen.shows( '7 To update', '53 Unchanged', '1 To skip' );

	const grid = page.getByRole( 'grid' );
	const frame = ( await grid.boundingBox() )!;

	for ( const [ id, , , value ] of EDITS ) {
		const row = grid
			.getByRole( 'row' )
			.filter( { hasText: `Item ${ id }` } );
		const change = row.locator( '.rowferry-change__new', {
			hasText: value,
		} );
		const box = ( await change.first().boundingBox() )!;

		expect(
			box.x + box.width,
			`${ value } is in view`
		).toBeLessThanOrEqual( frame.x + frame.width );
	}

	await screen.import();
	expect( await shopOf( site ) ).toEqual( withEdits( before ) );
}
