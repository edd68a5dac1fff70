import { speak } from '@wordpress/a11y';
import type { DownloadNotice } from '../shared/download-notices';

let shown: HTMLElement[] = [];

/** Shows admin notices under the page's heading, in place of the last ones. */
export function showNotices( notices: DownloadNotice[] ): void {
	shown.forEach( ( element ) => element.remove() );
	shown = notices.map( ( { status, text } ) => {
		const element = document.createElement( 'div' );

		element.className = `notice notice-${ status } rowferry-notice`;
		element.appendChild( document.createElement( 'p' ) ).textContent = text;
		return element;
	} );
	(
		document.querySelector( '.wp-header-end' ) ??
		document.querySelector( '.wrap h1' )
	)?.after( ...shown );

	// Progress would be read out every second.
	if ( notices.some( ( { status } ) => status !== 'info' ) ) {
		speak( notices.map( ( { text } ) => text ).join( ' ' ) );
	}
}
