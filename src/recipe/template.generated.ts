// Generated from data/template.schema.json by `npm run generate`. Do not edit.

/** A template of the import page, of version 1 or 2. The schema has no `$ref`, which WordPress cannot follow. */
export type Template = {
	rowferry: 'template';
	version: 1 | 2;
	name: string;
	target: string;
	type: string;

	/** The field that rows are matched on, or an empty string. */
	match: string;
	mode: 'create' | 'update' | 'upsert';
	blanks: 'keep' | 'clear';
	stamps?: 'use' | 'ignore';
	conflicts?: 'ask' | 'file' | 'site';
	reformatted?: 'auto' | 'keep' | 'import';

	/** What a cell does to a list of terms or roles, by field. */
	lists?: Record< string, 'replace' | 'add' | 'remove' >;
	options: Record< string, string >;

	/** Takes off the apostrophe that keeps a spreadsheet from running a cell as a formula. */
	unescape: boolean;
	layout?: {
		/** For a file that is not plainly Unicode. Left open if absent. */
		encoding?: string;
		delimiter: string;

		/** Empty if quotation marks are ordinary text. */
		quote: '"' | "'" | '';
		escape: 'double' | 'backslash';
		spacing: 'none' | 'after' | 'aligned';
		headerRow: number | null;

		/** Where the data starts in a file without a header. */
		firstRow: number;
		omitsTrailingBlanks: boolean;
	};
	columns: {
		header: string;

		/** Null leaves the column out. */
		field: string | null;
		replacements?: {
			from: string;
			to: string;

			/** Also where `from` is only a part of a cell. */
			within: boolean;
		}[];

		/** What cells become. `*` is all others that are not blank. */
		values?: Record< string, string >;

		/** Stands in for a blank cell. */
		default?: string;

		/** What a custom field is stored as. */
		as?: 'number' | 'date' | 'boolean' | 'list' | 'post' | 'user';
		rules?: {
			required?: boolean;
			unique?: boolean;
			maxLength?: number;
			allowed?: string[];

			/** A regular expression for the whole cell. */
			pattern?: string;
			min?: number;
			max?: number;
		};
		convention?: 'woo-text' | 'woo-status' | 'colon-array';
		content?: 'html' | 'text' | 'markdown';

		/** Stores a post's content as blocks. */
		blocks?: boolean;

		/** Null refuses a cell that could be two dates. */
		dateOrder?: 'dmy' | 'mdy' | 'ymd' | null;

		/** Null refuses a cell that could be two numbers. */
		decimal?: '.' | ',' | null;
		separator?: '|' | ',' | ';';
	}[];

	/** Fields that a formula fills. The other keys say how its result is read, as for a column. */
	computed?: {
		field: string;
		formula: string;

		/** What cells become. `*` is all others that are not blank. */
		values?: Record< string, string >;

		/** Stands in for a blank cell. */
		default?: string;

		/** What a custom field is stored as. */
		as?: 'number' | 'date' | 'boolean' | 'list' | 'post' | 'user';
		rules?: {
			required?: boolean;
			unique?: boolean;
			maxLength?: number;
			allowed?: string[];

			/** A regular expression for the whole cell. */
			pattern?: string;
			min?: number;
			max?: number;
		};
		content?: 'html' | 'text' | 'markdown';

		/** Stores a post's content as blocks. */
		blocks?: boolean;

		/** Null refuses a cell that could be two dates. */
		dateOrder?: 'dmy' | 'mdy' | 'ymd' | null;

		/** Null refuses a cell that could be two numbers. */
		decimal?: '.' | ',' | null;
		separator?: '|' | ',' | ';';
	}[];

	/** A row is skipped unless it passes all of these. */
	only?: {
		header: string;
		operator: '=' | '!=' | '~' | '<' | '<=' | '>' | '>=';
		value: string;
	}[];
	fixed?: {
		field: string;
		value: string;
	}[];
};
