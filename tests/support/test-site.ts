import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
	ADMIN,
	PERMALINKS,
	runScript,
	type Site,
} from '../../tools/site/site.mjs';

const PLUGIN_PREFIX = 'test-';

/** A served site that installed the zip, as a test sees it. */
export class TestSite {
	constructor( private readonly site: Site ) {}

	/** Without a slash at the end. */
	get url(): string {
		return this.site.url;
	}

	/** WordPress's ABSPATH. */
	get dir(): string {
		return this.site.dir;
	}

	/**
	 * Runs the body of a PHP function as the administrator, and returns what it returns, by way of JSON.
	 *
	 * @param code Has `$wpdb` and `$args` in scope.
	 * @param args
	 */
	async php< Result = unknown >(
		code: string,
		args: unknown = null
	): Promise< Result > {
		return JSON.parse(
			await runScript( this.site, 'evaluate.php', { code, args } )
		);
	}

	/**
	 * Adds a must-use plugin for the rest of this test.
	 *
	 * @param name
	 * @param code With or without `<?php`.
	 */
	addPlugin( name: string, code: string ): void {
		writeFileSync(
			join(
				this.dir,
				`wp-content/mu-plugins/${ PLUGIN_PREFIX }${ name }.php`
			),
			`<?php ${ code.replace( /^\s*<\?php/, '' ) }`
		);
	}

	applicationPassword( login = ADMIN.login ): Promise< string > {
		return this.php(
			`$user = get_user_by( 'login', $args ) ?: wp_die( "There is no user {$args}." );
			return WP_Application_Passwords::create_new_application_password( $user->ID, array( 'name' => uniqid() ) )[0];`,
			login
		);
	}

	async setPermalinks( kind: keyof typeof PERMALINKS ): Promise< void > {
		await this.php(
			`update_option( 'permalink_structure', $args ); delete_option( 'rewrite_rules' );`,
			PERMALINKS[ kind ]
		);
	}

	/** PHP's log since the last reset, with a stack trace in the entry it belongs to. */
	logEntries(): string[] {
		return readFileSync( this.site.log, 'utf8' )
			.split( /^(?=\[\d\d-\w{3}-\d{4} )/m )
			.filter( Boolean );
	}

	/** Makes the database as it is now the one that reset() brings back. */
	async snapshot(): Promise< void > {
		await runScript( this.site, 'snapshot.php', {
			database: this.site.database,
			restore: false,
		} );
	}

	async reset(): Promise< void > {
		await runScript( this.site, 'snapshot.php', {
			database: this.site.database,
			restore: true,
		} );
		const plugins = join( this.dir, 'wp-content/mu-plugins' );
		for ( const name of readdirSync( plugins ) ) {
			if ( name.startsWith( PLUGIN_PREFIX ) ) {
				rmSync( join( plugins, name ) );
			}
		}
		rmSync( join( this.dir, 'wp-content/uploads' ), {
			recursive: true,
			force: true,
		} );
		writeFileSync( this.site.log, '' );
	}
}
