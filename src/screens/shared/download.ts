import type { Selection } from '../../api/types';
import { randomToken } from '../../values/random-token';
import { site } from './site';

/**
 * Posts a selection to the export handler. The browser saves the answer as it arrives, and stays on the page.
 *
 * @return The token under which the server notes how the download goes.
 */
export function download( selection: Selection ): string {
	const token = randomToken();
	const form = Object.assign( document.createElement( 'form' ), {
		method: 'post',
		action: site.exportUrl,
		hidden: true,
	} );

	for ( const [ name, value ] of Object.entries( {
		_wpnonce: site.exportNonce,
		selection: JSON.stringify( { ...selection, token } ),
	} ) ) {
		form.append(
			Object.assign( document.createElement( 'input' ), {
				type: 'hidden',
				name,
				value,
			} )
		);
	}
	document.body.append( form );
	form.submit();
	form.remove();
	return token;
}
