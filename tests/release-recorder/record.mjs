// Writes tests/fixtures/release/recorded/ by running release 0.1.0, with that release's own tools:
//
//     node tests/release-recorder/record.mjs CHECKOUT
//
// CHECKOUT has commit 3f757fd, after `npm install` and `composer install`.
import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { finishJobs, interruptJobs, queueTasks } from './jobs.mjs';
import { workOnPages } from './pages.mjs';
import { callRoutes, runCommand } from './requests.mjs';
import { FIXTURES, startSite } from './site.mjs';

const checkout = resolve( process.argv[ 2 ] ?? '' );
const site = await startSite( checkout );

const STOCK_TABLE = `CREATE TABLE wp_stock (
	id bigint(20) unsigned NOT NULL AUTO_INCREMENT, sku varchar(20) NOT NULL, amount int(11) NOT NULL DEFAULT 0, note text,
	PRIMARY KEY (id), UNIQUE KEY sku (sku) )`;

const FIRST_CONTENT = `
	array_map( fn( $id ) => wp_delete_post( $id, true ), $wpdb->get_col( 'SELECT ID FROM wp_posts' ) );
	update_option( 'timezone_string', 'Europe/Berlin' );
	update_option( 'note_gate', 'Shut it', false );
	$wpdb->query( $args );
	$wpdb->insert( 'wp_stock', array( 'sku' => 'A-1', 'amount' => 5 ) );
	wp_insert_user( array( 'user_login' => 'ann', 'user_email' => 'ann@example.com', 'user_pass' => 'old words', 'role' => 'author' ) );
	$garden = wp_insert_term( 'Garden', 'category', array( 'description' => 'Outdoors' ) )['term_id'];
	$add = fn( $title, $more = array() ) => wp_insert_post( $more + array( 'post_title' => $title, 'post_status' => 'publish',
		'post_date' => '2020-02-03 04:05:06', 'post_content' => 'First text' ) );
	$add( 'Frost', array( 'post_password' => 'sesame', 'post_category' => array( $garden ), 'tags_input' => 'cold',
		'meta_input' => array( 'colour' => 'white' ) ) );
	$thaw = $add( 'Thaw', array( 'meta_input' => array( 'size' => 'S' ) ) );
	$add( 'Mulch' );
	$add( 'Compost' );
	$add( 'About', array( 'post_type' => 'page' ) );
	wp_insert_comment( array( 'comment_post_ID' => $thaw, 'comment_author' => 'Cy', 'comment_content' => 'At last' ) );`;

const DUMP = `
	$events = array();
	foreach ( _get_cron_array() as $time => $hooks ) {
		foreach ( preg_grep( '/^rowferry_/', array_keys( $hooks ) ) as $hook ) {
			foreach ( $hooks[ $hook ] as $event ) { $events[] = array( 'time' => $time, 'hook' => $hook, 'args' => $event['args'] ); }
		}
	}
	$uploads = array();
	foreach ( glob( Released_Site::UPLOADS . '/*' ) as $file ) { $uploads[ basename( $file ) ] = bin2hex( file_get_contents( $file ) ); }
	$rows = Released_Site::rows();
	$rows['wp_options'] = array_values( array_filter( $rows['wp_options'], fn( $row ) => 'cron' !== $row['option_name'] ) );
	return array( 'time' => time(), 'events' => $events, 'uploads' => $uploads, 'rows' => $rows );`;

const EXPORTS = {
	posts: [ '--type=post', '--search=Harvest' ],
	pages: [ '--type=page' ],
	users: [ '--target=users', '--role=editor,contributor' ],
	terms: [ '--type=category' ],
	comments: [ '--target=comments' ],
	meta: [ '--target=meta', '--type=post' ],
	table: [ '--target=table', '--type=wp_stock' ],
};

try {
	await site.php( FIRST_CONTENT, STOCK_TABLE );
	save( 'before-the-jobs', ( await site.php( DUMP ) ).rows );

	const finished = await finishJobs( site );
	const fromPage = await workOnPages( site );
	const interrupted = await interruptJobs( site );
	const queued = await queueTasks( site );

	save( 'site', {
		jobs: { ...finished, ...fromPage, ...interrupted, ...queued.jobs },
		exports: queued.exports,
		tables: [ ...releasedTables(), STOCK_TABLE ],
		...( await site.php( DUMP ) ),
	} );
	for ( const [ name, flags ] of Object.entries( EXPORTS ) ) {
		const file = join( FIXTURES, `recorded/export-of-${ name }.csv` );

		await site.wp( 'export', `--file=${ file }`, ...flags );
	}

	save( 'routes', await site.listen( () => callRoutes( site ) ) );
	save( 'node-requests', await site.listen( () => runCommand( site ) ) );
	save(
		'types',
		await site.php(
			`return array_combine( Public_Type::NAMES, array_map( array( Public_Type::class, 'describe' ), Public_Type::NAMES ) );`
		)
	);
} finally {
	await site.stop();
}

/**
 * @param {string}  name
 * @param {unknown} data
 */
function save( name, data ) {
	// A line for each innermost list or object.
	const json = JSON.stringify( data, null, '\t' ).replace(
		/[[{]\n(?:.*[^[{\n]\n)+?\t*[\]}]/g,
		( innermost ) => innermost.replace( /\n\t*/g, ' ' )
	);

	writeFileSync( join( FIXTURES, `recorded/${ name }.json` ), `${ json }\n` );
}

// The release's own statements. What a database says of its tables would not load on another engine.
function releasedTables() {
	const source = readFileSync(
		join( checkout, 'includes/Jobs/Schema.php' ),
		'utf8'
	);

	return [
		...source.matchAll( /self::(\w+)\(\) \. " (\(.+?\)) \{\$collate\}/gs ),
	].map(
		( [ , name, columns = '' ] ) =>
			`CREATE TABLE wp_rowferry_${ name } ${ columns.replace( /\n\t*/g, ' ' ) }`
	);
}
