export function saveFile(
	content: Blob | string,
	name: string,
	type: string
): void {
	const link = Object.assign( document.createElement( 'a' ), {
		href: URL.createObjectURL( new Blob( [ content ], { type } ) ),
		download: name,
	} );

	link.click();
	setTimeout( () => URL.revokeObjectURL( link.href ), 60_000 );
}
