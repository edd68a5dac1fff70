import type { Layout, ReadOptions, SavedLayout } from './table';

export function savedLayoutOf( layout: Layout ): SavedLayout {
	const { encoding, delimiter, quote, escape, spacing } = layout;
	const { headerRow, firstRow, omitsTrailingBlanks } = layout;

	return {
		encoding,
		delimiter,
		quote,
		escape,
		spacing,
		headerRow,
		firstRow,
		omitsTrailingBlanks,
	};
}

/** Fills the options that the user has left open from the saved layout. */
export function applySavedLayout( options: ReadOptions ): ReadOptions {
	const {
		layout,
		delimiter = layout?.delimiter,
		quote = layout?.quote,
		escape = layout?.escape,
		headerRow = layout?.headerRow,
	} = options;

	return { ...options, delimiter, quote, escape, headerRow };
}
