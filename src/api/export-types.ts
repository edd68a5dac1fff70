// The shapes of the export's routes and of its download, which docs/rest-api.md describes.

export const DELIMITERS = [ ',', ';', '\t' ] as const;
export const DECIMALS = [ '.', ',' ] as const;
export const DATES = [
	'yyyy-mm-dd',
	'dd.mm.yyyy',
	'dd/mm/yyyy',
	'dd-mm-yyyy',
	'mm/dd/yyyy',
	'yyyy/mm/dd',
] as const;

export interface Format {
	delimiter: ( typeof DELIMITERS )[ number ];
	bom: boolean;
	date: ( typeof DATES )[ number ];
	decimal: ( typeof DECIMALS )[ number ];
}

/** Values by the filter's name. A blank one is not set. */
export type Filters = Record< string, string >;

export interface Selection {
	target: string;
	type: string;
	fields?: string[];
	/** One for each field. */
	headers?: string[];
	ids?: string[];
	filters?: Filters;
	format?: Partial< Format >;
	/** Adds the column `rowferry_stamp`. */
	stamp?: boolean;
}

export interface Preview {
	/** Null when there are too many rows to count. */
	count: number | null;
	exact: boolean;
	headers: string[];
	rows: string[][];
}

export interface ExportStatus {
	state: 'running' | 'done' | 'failed';
	rows: number;
	/** Cells that are too long for Excel. */
	long_cells: number;
	/** Cells that were left blank because they hold a PHP object or binary data. */
	blank_cells: number;
	/** Posts whose password the file leaves out. */
	passwords: number;
	/** Why it failed. */
	message: string;
}
