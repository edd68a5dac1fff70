import type { Column } from './mapping';

/**
 * A cell as its field and any formula get it: with the column's default where it is blank.
 *
 * @return Null when the default was a secret that was not stored.
 */
export function shapeCell(
	cell: string,
	choices: Pick< Column, 'default' > = {}
): string | null {
	return choices.default !== undefined && cell.trim() === ''
		? choices.default
		: cell;
}
