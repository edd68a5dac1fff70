import { expect } from '@playwright/test';
import type { Page } from 'puppeteer-core';
import { ADMIN } from '../../tools/site/site.mjs';

/** The plugin's pages, as a user drives them. Playwright drives only a Firefox of its own, so this is Puppeteer. */
export class FirefoxPage {
	constructor(
		readonly page: Page,
		private readonly url: string
	) {}

	async logIn(): Promise< void > {
		await this.page.goto( `${ this.url }/wp-login.php` );
		// Not typed, since the form moves the focus and empties the password a moment after it has loaded.
		await Promise.all( [
			this.page.waitForNavigation(),
			this.page.$eval(
				'form#loginform',
				( form, { login, password } ) => {
					form.log.value = login;
					form.pwd.value = password;
					form.submit();
				},
				ADMIN
			),
		] );
	}

	async open( tool: 'import' | 'export' ): Promise< void > {
		await this.page.goto(
			`${ this.url }/wp-admin/tools.php?page=rowferry-${ tool }`
		);
	}

	async choose( path: string ): Promise< void > {
		await this.open( 'import' );
		const input = await this.page.waitForSelector( 'input[type=file]' );

		await input?.uploadFile( path );
		await this.says( 'Check the columns' );
	}

	/** Clicks the button or link whose text starts so. */
	press( text: string ): Promise< void > {
		return this.page
			.locator(
				`::-p-xpath(//*[@id="rowferry"]//*[self::button or self::a][starts-with(normalize-space(), "${ text }")][not(@aria-disabled="true")])`
			)
			.click();
	}

	says( text: string ): Promise< void > {
		return expect
			.poll(
				() =>
					this.page.$eval(
						'#rowferry',
						( screen ) => ( screen as HTMLElement ).innerText
					),
				{ timeout: 90_000 }
			)
			.toContain( text );
	}

	/** Waits until these are the counts that are not zero, such as `2 To create`. */
	shows( ...counts: string[] ): Promise< void > {
		const read = () =>
			this.page.$$eval( '.rowferry-counts > *', ( items ) =>
				items.map( ( item ) => item.textContent )
			);

		return expect
			.poll( async () =>
				( await read() ).filter(
					( count ) => ! count.startsWith( '0 ' )
				)
			)
			.toEqual( counts );
	}
}
