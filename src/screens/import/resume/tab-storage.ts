import { parseJson } from '../../../values/shapes';

// The sites of a network can share an origin, and with it a tab's storage.
const keyOf = ( name: string ) =>
	`rowferry ${ name } ${ window.location.pathname }`;

/** What this tab has stored under a name. It survives a reload, and goes when the tab is closed. */
export function readItem( name: string ): unknown {
	try {
		return parseJson(
			window.sessionStorage.getItem( keyOf( name ) ) ?? ''
		);
	} catch {
		return undefined;
	}
}

/** False if the browser forbids storage or has no room. The earlier value is gone then too, since it is outdated. */
export function writeItem( name: string, value: unknown ): boolean {
	try {
		window.sessionStorage.removeItem( keyOf( name ) );
		if ( value !== undefined ) {
			const json = JSON.stringify( value );

			window.sessionStorage.setItem( keyOf( name ), json );
		}
		return true;
	} catch {
		return false;
	}
}
