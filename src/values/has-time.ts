// 00:00, 0h00, 0.00 and 12 am, and the compact 20240301T0000.
const MIDNIGHT = /\d ?[:h] ?00| 0?0\.00|12 ?a\.? ?m|^\d{8}T?0000/i;

/**
 * Whether a cell names a time of day. A day alone is read as its midnight, so the date cannot tell.
 *
 * @param date What `readDate()` has made of the cell.
 */
export function hasTime( cell: string, date: string ): boolean {
	return ! date.endsWith( ' 00:00:00' ) || MIDNIGHT.test( cell );
}
