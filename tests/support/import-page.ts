import { expect, type Locator, type Page } from '@playwright/test';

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

	/** Opens the line with how the file is read, the options and the templates. */
	async settings(): Promise< void > {
		const folded = this.page.locator(
			'.rowferry-settings:not([open]) > summary'
		);

		if ( await folded.count() ) {
			await folded.click();
		}
	}

	/** Adds a field by its name, such as `post_title` or `meta:sku`, with a typed formula. */
	async addField( field: string, formula: string ): Promise< void > {
		const dialog = this.page.getByRole( 'dialog', { name: 'Add a field' } );
		const [ , key ] = field.split( /^meta:/ );

		await this.press( 'Add a field' );
		await dialog
			.getByLabel( 'Field', { exact: true } )
			.selectOption( key ? 'meta:' : field );
		if ( key ) {
			await dialog.getByLabel( 'Name of the custom field' ).fill( key );
		}
		await dialog.getByLabel( 'Value', { exact: true } ).fill( formula );
		await this.press( 'Add field' );
	}

	/** Opens the settings of a column, or of an added field. */
	async adjust( header: string ): Promise< Locator > {
		await this.press( `Adjust ${ header }` );
		return this.page.getByRole( 'group', {
			name: `Settings for ${ header }`,
			exact: true,
		} );
	}

	/** Opens the settings of a column with its rules. */
	async rules( header: string ): Promise< Locator > {
		const settings = await this.adjust( header );

		await settings.getByText( 'Rules', { exact: true } ).click();
		return settings;
	}

	/** A column's lines in the table of the mapping. */
	column( header: string ): Locator {
		return this.page.locator( '.rowferry-mapping > tbody' ).filter( {
			has: this.page.getByLabel( `Field for ${ header }`, {
				exact: true,
			} ),
		} );
	}

	/** The record beside the columns. */
	record(): Locator {
		return this.page.getByRole( 'region', { name: 'Preview of a record' } );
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
