import * as element from '@wordpress/element';

export function mount( screen: JSX.Element ): void {
	const place = document.getElementById( 'rowferry' );
	// WordPress 6.1 has React 17.
	const { createRoot, render } = element as Partial< typeof element >;

	if ( place && createRoot ) {
		createRoot( place ).render( screen );
	} else if ( place ) {
		render?.( screen, place );
	}
}
