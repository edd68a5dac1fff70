/** Posts of about 16 KB each, with what CSV and JSON both have to escape. */
export function articles( count: number ) {
	return Array.from( { length: count }, ( _, index ) => ( {
		post_title: `Crème de cassis, batch ${ index + 1 }`,
		post_content:
			`<p class="lead">${ index + 1 } jars at 3,50 €: 保存 🍂</p>\n`
				.repeat( 300 )
				.trim(),
		categories: [ index % 2 ? 'Drinks' : 'Jam' ],
	} ) );
}

/** As a German Excel saves it: with a byte order mark, semicolons and CRLF. */
export function toFile( posts: ReturnType< typeof articles > ): string {
	const rows = posts.map(
		( post ) =>
			`${ post.post_title };"${ post.post_content.replaceAll( '"', '""' ) }";${ post.categories[ 0 ] }\r\n`
	);

	return `\uFEFFtitle;content;categories\r\n${ rows.join( '' ) }`;
}
