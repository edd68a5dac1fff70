import { __ } from '@wordpress/i18n';

/**
 * Puts a tick box for the column `rowferry_stamp` beside each of a list's two menus, shown while the export is chosen.
 *
 * @return Tells whether it is ticked.
 */
export function addStampBoxes( form?: HTMLFormElement | null ): () => boolean {
	const menus = [
		...( form?.querySelectorAll< HTMLSelectElement >(
			'.bulkactions select[name^="action"]'
		) ?? [] ),
	];
	const boxes = menus.map( addBox );
	let ticked = true;

	// Core copies one menu's choice to the other without an event, so both are looked at after any change.
	function update(): void {
		for ( const { menu, label, box } of boxes ) {
			label.hidden = menu.value !== 'rowferry_export';
			box.checked = ticked;
		}
	}

	for ( const { box } of boxes ) {
		box.addEventListener( 'change', () => ( ticked = box.checked ) );
	}
	form?.addEventListener( 'change', update );
	update();
	return () => ticked;
}

function addBox( menu: HTMLSelectElement ) {
	const label = document.createElement( 'label' );
	const box = document.createElement( 'input' );

	box.type = 'checkbox';
	label.style.lineHeight = '30px';
	label.style.marginInline = '6px';
	label.append( box, ' ', __( 'Remember what was exported', 'rowferry' ) );
	menu.parentElement?.append( label );
	return { menu, label, box };
}
