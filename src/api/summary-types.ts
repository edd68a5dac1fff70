import type { MergeSettings, Settings } from './types';

/** How many rows of a file have one of their plans' `effects`. */
export interface EffectCount {
	effect: string;
	rows: number;
	/** Of the first few records, where the plans give names. */
	names?: string[];
}

/** One part of the summary that opens a review. The server words it. */
export interface Sentence {
	code: string;
	text: string;
	/** As a command prints it. */
	line: string;
	/** What its rows have in common. */
	effect: string;
	/** 0 when it is about the whole file. */
	rows: number;
	/** The field that it is about, or an empty string. */
	field: string;
	/** Whether the user has to confirm it. */
	grave: boolean;
	/** The settings that the user may have meant instead. */
	remedy: Partial<
		Pick< Settings, 'match' | 'mode' | 'blanks' | keyof MergeSettings >
	> | null;
	/** The remedy as it is typed in a shell. */
	flags: string;
}
