import type { Dialect } from './dialect';
import type { ReadProblem } from './problems';

/** Each option replaces a guess, except `locale`, which only breaks ties. */
export interface ReadOptions {
	encoding?: string;
	delimiter?: string;
	/** An empty string reads quotation marks as ordinary text. */
	quote?: string;
	escape?: Dialect[ 'escape' ];
	headerRow?: number | null;
	locale?: string;
	/** A template's or a job's. It replaces every guess, and the other options override it. */
	layout?: SavedLayout;
}

export type SavedLayout = Omit< Layout, 'columns' | 'encoding' > & {
	encoding?: string;
};

export interface Row {
	/** As a spreadsheet numbers it: blank rows count, line breaks in cells do not. */
	number: number;
	cells: string[];
	/** The row is broken or uneven, and must not be imported. */
	problem?: ReadProblem;
	warning?: ReadProblem;
}

/** All that is needed to read the rows of a file. */
export interface Layout extends Dialect {
	encoding: string;
	headerRow: number | null;
	/** Rows before this one are titles, comments or the header. */
	firstRow: number;
	/** Unique, never empty, and trimmed unless it is a quoted `meta:` name. */
	columns: string[];
	/** The file's writer leaves out the blank cells at the end of a row. */
	omitsTrailingBlanks: boolean;
}

export interface Table extends Layout {
	/** Whether this reader and WP-CLI's both find the layout without being told. */
	isPlain: boolean;
	encodingGuessed: boolean;
	/** A cell that would read differently in another encoding. */
	encodingExample: string | null;
	sample: Row[];
	warnings: ReadProblem[];
}
