import { download } from '../download';

const form = document.querySelector< HTMLFormElement >( '#posts-filter' );

form?.addEventListener( 'submit', ( event ) => {
	const data = new FormData( form );
	const ids = data.getAll( 'post[]' ).map( String );
	// The same form filters and searches the list.
	const menu = { doaction: 'action', doaction2: 'action2' }[
		event.submitter?.id ?? ''
	];

	if ( menu && data.get( menu ) === 'rowferry_export' && ids.length > 0 ) {
		event.preventDefault();
		download( {
			target: 'posts',
			type: String( data.get( 'post_type' ) ),
			ids,
		} );
		// Core would take a chosen action for a command when the list is filtered next.
		form.querySelectorAll< HTMLSelectElement >(
			'.bulkactions select'
		).forEach( ( select ) => ( select.value = '-1' ) );
	}
} );
