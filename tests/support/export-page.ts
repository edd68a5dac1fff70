import { expect, type Locator, type Page } from '@playwright/test';
import { downloaded } from './downloads';

/** Tools → Export CSV, as a user drives it. */
export class ExportPage {
	readonly summary: Locator;
	readonly messages: Locator;
	readonly preview: Locator;

	constructor( readonly page: Page ) {
		this.summary = page.locator( '.rowferry-summary' );
		this.messages = page.locator( '.rowferry-message p' );
		this.preview = page.getByRole( 'region', { name: 'Preview' } );
	}

	async open( selection?: object | string ): Promise< void > {
		const json =
			typeof selection === 'object'
				? JSON.stringify( selection )
				: selection;

		await this.page.goto(
			`/wp-admin/tools.php?page=rowferry-export${ json ? `&selection=${ encodeURIComponent( json ) }` : '' }`
		);
		await expect( this.preview ).toHaveAttribute( 'aria-busy', 'false' );
	}

	button( name: string | RegExp ): Locator {
		return this.page.getByRole( 'button', { name, exact: true } );
	}

	filter( label: string | RegExp ): Locator {
		return this.page
			.getByRole( 'region', { name: 'Filters' } )
			.getByLabel( label, { exact: true } );
	}

	/** Chooses these columns and no other, not even the stamp. */
	async only( ...labels: string[] ): Promise< void > {
		await this.page.getByLabel( 'Remember what was exported' ).uncheck();
		await this.button( 'Clear all columns' ).click();
		for ( const name of labels ) {
			await this.page
				.getByRole( 'checkbox', { name, exact: true } )
				.check();
		}
	}

	rename( label: string, header: string ): Promise< void > {
		return this.page
			.getByLabel( `Header for ${ label }`, { exact: true } )
			.fill( header );
	}

	unfold( title: string ): Promise< void > {
		return this.page.locator( 'summary', { hasText: title } ).click();
	}

	async download(): Promise< string > {
		return (
			await downloaded( this.page, () =>
				this.button( 'Download CSV' ).click()
			)
		).text;
	}
}
