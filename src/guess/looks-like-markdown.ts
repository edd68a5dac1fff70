// Only the start of a cell is searched, which also bounds the time that these patterns take.
const SEARCHED = 2000;

// Lists are left out: plain text has them too.
const MARKS =
	/^#{1,6} \S|^```|^\|? *:?-{3,}:? *\||\*\*[^*\s][^*\n]*\*\*|\[[^[\]\n]+\]\([^()\s]+[) ]/m;

const HTML = /<(?:p|br|div|h[1-6]|ul|!-- wp:)/i;

/** Whether more of a column's cells have Markdown's marks than HTML's tags. It is a hint, and decides nothing. */
export function looksLikeMarkdown( cells: string[] ): boolean {
	const count = ( pattern: RegExp ) =>
		cells.filter( ( cell ) => pattern.test( cell.slice( 0, SEARCHED ) ) )
			.length;

	return count( MARKS ) > count( HTML );
}
