import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import type { APIRequestContext } from '@playwright/test';
import { rowferry } from './command';
import { expect } from './fixtures';
import type { TestSite } from './test-site';

export const TABLE = 'wp_ledger';

export interface Selection {
	target: string;
	type: string;
	fields?: string[];
	ids?: string[];
}

export interface Exported {
	name: string;
	bytes: Buffer;
	/** Cells by header, as they are written. */
	rows: Record< string, string >[];
}

const TYPES = `add_action( 'init', function () {
	register_post_type( 'guide', array( 'public' => true, 'label' => 'Guides', 'hierarchical' => true ) );
	register_taxonomy( 'region', 'guide', array( 'public' => true, 'label' => 'Regions', 'hierarchical' => true ) );
} );`;

const COLUMNS =
	"id bigint NOT NULL AUTO_INCREMENT, `=total` decimal(8,3), `+total` int, `@note` varchar(190) NOT NULL, `-body` text, `'+1` text, seen datetime, `2024` bigint NOT NULL, PRIMARY KEY (id)";

// IDs, addresses, the time of the last save, core's bookkeeping, and lists that the cells have in sorted form.
const NOT_MOVED =
	/(ID|_id|parent|^post_author|ancestors|guid|count|^post_category|^tags_input|^wp_capabilities|^wp_user_level|^dismissed_wp_pointers)$|^post_modified|^_/;

/** A site in UTC+9 whose content leaves through admin-post and comes back through the command. */
export class MovingSite {
	private password = '';
	private nonce = '';

	constructor(
		private readonly site: TestSite,
		private readonly client: APIRequestContext
	) {}

	/** Leaves the administrator and the default category, and uses up some IDs of each kind. */
	async empty( usedIds: number ): Promise< void > {
		expect( this.site.logEntries() ).toEqual( [] );
		await this.site.reset();
		this.site.addPlugin( 'types', TYPES );
		this.password = await this.site.php(
			`update_option( 'timezone_string', 'Asia/Tokyo' );
			for ( $n = 0; $n < $args['usedIds']; $n++ ) {
				add_post_meta( wp_insert_post( array( 'post_title' => 'Gone' ) ), 'gone', 1 );
				wp_insert_comment( array( 'comment_post_ID' => 1 ) );
				wp_delete_term( wp_insert_term( 'Gone', 'post_tag' )['term_id'], 'post_tag' );
				wp_delete_user( wp_create_user( 'gone', 'password' ) );
			}
			array_map( fn( $id ) => wp_delete_post( $id, true ), $wpdb->get_col( "SELECT ID FROM {$wpdb->posts}" ) );
			$wpdb->query( $args['table'] );
			return WP_Application_Passwords::create_new_application_password( 1, array( 'name' => 'test' ) )[0];`,
			{
				usedIds,
				table: `CREATE TABLE ${ TABLE } ( ${ COLUMNS } ) DEFAULT CHARSET utf8mb4`,
			}
		);
	}

	/** Counts are by post type, taxonomy, `user`, `comment` or table. */
	async fill(
		seed: string,
		counts: Record< string, number >
	): Promise< void > {
		await this.site.php(
			`foreach ( array( 'Dice', 'Awkward_Values', 'Generated_Site' ) as $class ) {
				require "{$args['folder']}/{$class}.php";
			}
			( new Rowferry\\Tests\\Support\\Generated_Site( $args['seed'] ) )->fill( $args['counts'] );`,
			{ folder: resolve( __dirname, '../php/Support' ), seed, counts }
		);
	}

	async export( selection: Selection ): Promise< Exported > {
		this.nonce ||= await this.findNonce();

		const response = await this.client.post(
			'/wp-admin/admin-post.php?action=rowferry_export',
			{
				form: {
					_wpnonce: this.nonce,
					selection: JSON.stringify( selection ),
				},
			}
		);
		const bytes = await response.body();
		const disposition = response.headers()[ 'content-disposition' ] ?? '';

		expect( response.status(), bytes.toString() ).toBe( 200 );
		return {
			name: /"(.+)"/.exec( disposition )?.[ 1 ] ?? '',
			bytes,
			rows: readRows( bytes.toString() ),
		};
	}

	/** The rows with one more cell: what core reads for each, which shows what a file leaves out altogether. */
	async withStored(
		{ rows }: Exported,
		{ target }: Selection
	): Promise< Exported[ 'rows' ] > {
		const stored = await this.site.php< string[] >(
			`return array_map( function ( $id ) use ( $args ) {
				$kind   = $args['kind'];
				$record = ( 'user' === $kind ? get_userdata( $id ) : call_user_func( "get_{$kind}", (int) $id ) )->to_array();
				$meta   = get_metadata( $kind, $id );
				if ( 'post' === $kind ) {
					$record['terms'] = array_map( fn( $term ) => "{$term->taxonomy} {$term->name}", wp_get_object_terms( $id, get_post_taxonomies( $id ) ) );
					sort( $record['terms'], SORT_STRING );
					// A draft without a date bears the time at which it was saved.
					$record['post_date'] = '0000-00-00 00:00:00' === $record['post_date_gmt'] ? '' : $record['post_date'];
				}
				$all = array_filter( $record + $meta, fn( $key ) => ! preg_match( $args['apart'], $key ), ARRAY_FILTER_USE_KEY );
				ksort( $all, SORT_STRING );
				return json_encode( $all, JSON_PRETTY_PRINT );
			}, $args['ids'] );`,
			{
				kind: target.slice( 0, -1 ),
				ids: rows.map( ( row ) => row.ID ),
				apart: String( NOT_MOVED ),
			}
		);

		return rows.map( ( row, index ) => ( {
			...row,
			stored: stored[ index ] ?? '',
		} ) );
	}

	/** The command's report. The file has the name that it was downloaded under. */
	async import( file: Exported, ...flags: string[] ): Promise< unknown > {
		const folder = mkdtempSync( join( tmpdir(), 'rowferry-test-' ) );
		const path = join( folder, file.name );
		const site = [ '--url', this.site.url, '--user', 'admin' ];

		writeFileSync( path, file.bytes );
		const { stdout, stderr } = await rowferry(
			[ 'import', path, ...site, '--json', ...flags ],
			this.password
		);
		rmSync( folder, { recursive: true } );

		expect( stdout, stderr ).not.toBe( '' );
		// On another site, the column of IDs takes the place of the source IDs.
		expect( stderr ).not.toMatch( /left out: (?!source_id\.)/ );

		// A warning, such as that of a number which looks rounded, changes no cell.
		const { warnings, summary, ...report } = JSON.parse( stdout );

		return report;
	}

	private async findNonce(): Promise< string > {
		const page = await this.client.get(
			'/wp-admin/tools.php?page=rowferry-export'
		);

		return /"exportNonce":"(\w+)"/.exec( await page.text() )?.[ 1 ] ?? '';
	}
}

// Not the plugin's reader, whose faults could cancel out the writer's.
function readRows( text: string ): Exported[ 'rows' ] {
	const lines: string[][] = [ [] ];
	let length = 1;

	for ( const [ all, cell = '', end ] of text
		.slice( 1 )
		.matchAll( /"((?:[^"]|"")*)"(,|\r\n)/gy ) ) {
		lines.at( -1 )?.push( cell.replaceAll( '""', '"' ) );
		length += all.length;
		if ( end !== ',' ) {
			lines.push( [] );
		}
	}
	expect( text.slice( length ), 'what is not RFC 4180' ).toBe( '' );

	const [ headers = [], ...rows ] = lines.slice( 0, -1 );

	return rows.map( ( cells ) => {
		expect( cells ).toHaveLength( headers.length );
		return Object.fromEntries(
			cells.map( ( cell, index ) => [ headers[ index ], cell ] )
		);
	} );
}
