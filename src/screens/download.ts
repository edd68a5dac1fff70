import { site } from './site';

export interface Selection {
	target: string;
	type: string;
	fields?: string[];
	ids?: string[];
	/** Any text, under which the server notes how the download goes. */
	token?: string;
}

/** Posts a selection to the export handler. The browser saves the answer as it arrives, and stays on the page. */
export function download( selection: Selection ): void {
	const form = Object.assign( document.createElement( 'form' ), {
		method: 'post',
		action: site.exportUrl,
		hidden: true,
	} );

	for ( const [ name, value ] of Object.entries( {
		_wpnonce: site.exportNonce,
		selection: JSON.stringify( selection ),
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
}
