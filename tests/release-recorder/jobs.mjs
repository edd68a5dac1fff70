import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { FIXTURES } from './site.mjs';

/** @typedef {import('./site.mjs').Site} Site */

export const ONE_ROW_A_REQUEST = `add_filter( 'rowferry_batch_seconds', '__return_zero' );`;

/** Each job's file and flags. No job touches a record of another, so each can be undone alone. */
const JOBS = {
	users: [
		`user_login,user_email,first_name,roles,user_pass_plain,meta:team,source_id
ann,ann@example.org,Ann,editor,new words,red,
bo,bo@example.com,Bo,contributor,other words,blue,7001`,
		'--target=users --match=user_login --option=update_passwords=1',
	],
	terms: [
		`name,slug,description,parent,meta:icon,source_id
Garden,garden,Beds and lawns,,spade,
Pears,pears,,fruit,pear,7102
Fruit,fruit,Sweet,,,7101`,
		'--target=terms --type=category --match=slug',
	],
	posts: [
		String.raw`post_name,post_title,post_content,post_status,post_date,post_author,post_password,sticky,tax:category,tax:post_tag,meta:colour,meta:sizes,meta:box,meta:sum,featured_image,featured_image_alt,source_id
frost,Late frost,Second text,,,,open up,,Weather,ice,blue,,,,https://images.example.com/ice.png,Ice,
harvest,"Harvest, ""Łódź"" 🍐","One
C:\two",publish,2024-09-01 14:30:00,ann,,1,Food > Salt & Oil,a\|b|autumn,00420,"list:[""S"",""M""]","json:{""w"":3}",'=1+1,https://images.example.com/pear.png,A pear,7201
broken,Broken,,sometime,,,,,,,,,,,,,`,
		'--type=post --match=post_name',
	],
	pages: [
		`post_name,post_title,post_status,post_parent,menu_order,source_id,post_date
team,Team,publish,7301,2,7302,2024-01-02
farm,Farm,publish,,1,7301,2024-01-01
about,About us,,,3,,`,
		'--type=page --match=post_name',
	],
	comments: [
		`ID,comment_post_ID,comment_author,comment_content,comment_approved,comment_parent,meta:rating,source_id
2,,,At long last,,,5,
,thaw,Di,Is it warm?,1,,4,c-1
,thaw,Ed,Not yet,1,c-1,,c-2`,
		'--target=comments --match=ID',
	],
	meta: [
		'post_id,meta_key,meta_value\nthaw,size,L\nthaw,depth,12',
		'--target=meta --type=post --match=meta_key',
	],
	table: [
		'sku,amount,note\nA-1,7,Recounted\nB-2,1,\nC-3,2,Café',
		'--target=table --type=wp_stock --match=sku',
	],
	fast: [
		`post_title,post_status,post_date,tax:post_tag,meta:row,source_id
Bean,publish,2024-02-01,seed,1,7501
Pea,publish,2024-02-02,seed,2,7502
Lentil,draft,,,3,7503`,
		'--type=post --fast',
	],
	notes: [
		'slug,text\ngate,Leave it open\nshed,Paint it\npond,Drain it',
		'--target=notes --match=slug',
	],
	half_undone: [ 'post_title\nWeed 1\nWeed 2\nWeed 3', '--type=post' ],
};

/** @param {Site} site */
export async function finishJobs( site ) {
	/** @type {Record<string, number>} */
	const jobs = {};

	for ( const [ name, [ csv = '', flags = '' ] ] of Object.entries( JOBS ) ) {
		jobs[ name ] = await site.import( name, csv, ...flags.split( ' ' ) );
	}
	await site.withPlugin( ONE_ROW_A_REQUEST, () =>
		site.call( 'POST', `/jobs/${ jobs.half_undone }/undo`, {} )
	);
	return jobs;
}

/**
 * Ends PHP in the middle of a row of each command's job. No transaction rolls back, and nothing cleans up.
 *
 * @param {Site} site
 */
export async function interruptJobs( site ) {
	const mark = join( site.home, 'stopped' );
	const fault = `add_action( 'init', fn() => wp_using_ext_object_cache( true ) );
		add_action( 'wp_insert_post', function ( $id, $post ) {
			if ( in_array( $post->post_title, array( 'Quince', 'Compost in spring' ), true ) ) {
				touch( '${ mark }' );
				remove_all_actions( 'shutdown' );
				exit;
			}
		}, 10, 2 );`;

	/** @param {() => ReturnType<Site['node']>} start */
	const interrupt = ( start ) =>
		site.withPlugin( fault, async () => {
			const command = start();

			while ( ! existsSync( mark ) && command.child.exitCode === null ) {
				await setTimeout( 20 );
			}
			command.child.kill( 'SIGKILL' );
			await command;
			rmSync( mark );
			return ( await site.call( 'GET', '/jobs' ) ).jobs[ 0 ].id;
		} );

	return {
		killed_node: await interrupt( () =>
			site.node(
				'import',
				join( FIXTURES, 'files/orchard.csv' ),
				'--map=Day=post_date',
				'--map=Shade=meta:shade',
				'--date-order=dmy',
				'--separator=,',
				'--option=new_status=publish'
			)
		),
		killed_wp_cli: await interrupt( () =>
			site.wp(
				'import',
				join( FIXTURES, 'files/beds.csv' ),
				'--match=post_name'
			)
		),
	};
}

/** @param {Site} site */
export async function queueTasks( site ) {
	/** @param {string[][]} table With the fields in its first row. */
	async function stage( [ fields, ...rows ] ) {
		const { id } = await site.call( 'POST', '/jobs', {
			settings: { target: 'posts', type: 'post', fields },
			file_name: 'later.csv',
			rows: rows.length,
		} );

		for ( const [ index, cells ] of rows.entries() ) {
			await site.call( 'POST', `/jobs/${ id }/staged`, {
				upload: 'first',
				rows: [ { row: index + 2, cells } ],
			} );
		}
		return id;
	}
	/** @param {string[][]} table */
	const queue = async ( table ) =>
		site.call( 'POST', `/jobs/${ await stage( table ) }/queue` );
	/** @param {Object} selection */
	const startExport = ( selection ) =>
		site.call( 'POST', '/export/tasks', { target: 'posts', ...selection } );
	/** @param {{ id: number }} task */
	const step = ( task ) =>
		site.php( `do_action( 'rowferry_step', $args );`, task.id );

	const finished = await queue( [
		[ 'post_title', 'post_status' ],
		[ 'Dill', 'draft' ],
		[ 'Sage', 'sometime' ],
	] );
	const stored = await startExport( {
		type: 'post',
		fields: [ 'post_title', 'post_password' ],
		filters: { search: 'frost' },
	} );
	const begun = await startExport( {
		type: 'page',
		fields: [ 'post_name' ],
	} );
	const waiting = await startExport( {
		type: 'page',
		fields: [ 'post_title', 'menu_order' ],
		headers: [ 'Page', 'Place' ],
		filters: { search: '-Team' },
		format: { delimiter: ';', bom: false },
	} );

	await step( finished.background );
	await step( stored );
	await site.withPlugin(
		`add_filter( 'rowferry_step_seconds', '__return_zero' );`,
		() => step( begun )
	);

	const staged = await stage( [ [ 'post_title' ], [ 'Mint' ], [ 'Thyme' ] ] );
	const queued = await queue( [
		[ 'post_title', 'post_password' ],
		[ 'Chive', 'green' ],
		[ 'Basil', '' ],
	] );

	return {
		jobs: { background: finished.id, staged, queued: queued.id },
		exports: { stored: stored.id, begun: begun.id, waiting: waiting.id },
	};
}
