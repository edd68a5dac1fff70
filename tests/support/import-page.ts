import { expect, type Page } from '@playwright/test';

/** Tools → Import CSV, as a user drives it. */
export class ImportPage {
	constructor( readonly page: Page ) {}

	async open(): Promise< void > {
		await this.page.goto( '/wp-admin/tools.php?page=rowferry-import' );
		await this.at( 'Choose a file' );
	}

	async pick(
		content: string | Buffer,
		name = 'posts.csv'
	): Promise< void > {
		await this.page
			.locator( '#rowferry input[type=file]' )
			.first()
			.setInputFiles( {
				name,
				mimeType: 'text/csv',
				buffer: Buffer.from( content ),
			} );
	}

	async choose( content: string | Buffer, name?: string ): Promise< void > {
		await this.open();
		await this.pick( content, name );
		await this.at( 'Check the columns' );
	}

	async review(): Promise< void > {
		await this.press( 'Review changes' );
		await this.at( 'Review the changes' );
	}

	/** Ticks whatever is grave, and imports. */
	async import(): Promise< void > {
		for ( const tick of await this.page
			.getByLabel( 'I mean to do this' )
			.all() ) {
			await tick.check();
		}
		await this.press( /^Import [\d,]+ / );
		await this.at( 'Import finished' );
	}

	press( name: string | RegExp ): Promise< void > {
		return this.page.getByRole( 'button', { name, exact: true } ).click();
	}

	at( step: string ): Promise< void > {
		return expect(
			this.page.getByRole( 'heading', { name: step, exact: true } )
		).toBeVisible( { timeout: 300_000 } );
	}

	/** The counts on the screen that are not zero, such as `2 To create`. */
	async counts(): Promise< string[] > {
		const all = await this.page
			.locator( '.rowferry-counts > *' )
			.allTextContents();

		return all.filter( ( count ) => ! count.startsWith( '0 ' ) );
	}

	/** Waits until these are the counts that are not zero. */
	shows( ...counts: string[] ): Promise< void > {
		return expect.poll( () => this.counts() ).toEqual( counts );
	}
}
