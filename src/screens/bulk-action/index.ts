import { __ } from '@wordpress/i18n';
import { login } from '../shared/api';
import { download } from '../shared/download';
import { watchDownload } from '../shared/watch-download';
import { showNotices } from './notices';
import { addStampBoxes } from './stamp-boxes';
import { tickedRows } from './ticked-rows';

const MENUS: Record< string, string > = {
	doaction: 'action',
	doaction2: 'action2',
};

const form = document.querySelector< HTMLSelectElement >(
	'#bulk-action-selector-top'
)?.form;
const wantsStamp = addStampBoxes( form );
let stopWatching = () => {};

// A list screen has no login dialog, so the request fails instead of waiting.
login.ask = () =>
	Promise.reject( new Error( __( 'Your login has ended.', 'rowferry' ) ) );

form?.addEventListener( 'submit', ( event ) => {
	const data = new FormData( form );
	const selection = tickedRows( data );
	// The same form filters and searches the list.
	const menu = MENUS[ event.submitter?.id ?? '' ];

	if ( ! menu || data.get( menu ) !== 'rowferry_export' || ! selection ) {
		return;
	}
	event.preventDefault();
	stopWatching();
	stopWatching = watchDownload(
		download( { ...selection, stamp: wantsStamp() } ),
		showNotices
	);
	window.scrollTo( 0, 0 );
	// Resets the menus, or filtering the list would run the action again. Deferred, as core's submit handler still
	// reads them.
	setTimeout( () =>
		form
			.querySelectorAll< HTMLSelectElement >( '.bulkactions select' )
			.forEach( ( select ) => {
				select.value = '-1';
				select.dispatchEvent(
					new Event( 'change', { bubbles: true } )
				);
			} )
	);
} );
