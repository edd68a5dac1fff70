import {
	OUTCOMES,
	type Counts,
	type Problem,
	type Result,
	type Sentence,
} from '../api/types';
import { Control } from '../client/control';
import { nameDone, namePlanned, wordProblemAt } from '../messages/outcomes';
import { UnknownCounts } from '../review/count-unknown';
import type { Review } from '../review/review';
import { print, printJson, printNotice } from './terminal';
import { reportUnknown } from './unknown-report';

interface Listed {
	row: number;
	column: string | null;
	code: string;
	message: string;
}

// A filter may skip most of a large file, and those lines would bury the failed rows.
const MOST_FILTERED_LINES = 10;

/** Collects what happened to the rows, and prints it as text or JSON. */
export class Report {
	/** Why rows failed or were skipped. */
	private readonly problems: Listed[] = [];
	/** About rows that went in. */
	private readonly warnings: Listed[] = [];
	private summary: Sentence[] = [];
	private unknown?: UnknownCounts;
	private filtered = 0;

	constructor(
		private readonly review: Review,
		private readonly json: boolean
	) {}

	/** Says what the import is about to do. */
	summarise( sentences: Sentence[] ): void {
		this.summary = sentences;
		sentences.forEach( ( { line } ) => printNotice( line ) );
	}

	/** Names each value that the site does not know once. JSON still lists its problem for each row. */
	async nameUnknown(): Promise< void > {
		this.unknown = await UnknownCounts.of( this.review );
		reportUnknown( this.unknown, this.review );
	}

	add( { row, outcome, problems = [] }: Result ): void {
		for ( const problem of problems ) {
			const column = this.review.columnOf( problem );
			const list =
				problem.severity === 'error' || outcome === 'skip'
					? this.problems
					: this.warnings;

			if ( this.json ) {
				list.push( {
					row,
					column,
					code: problem.code,
					message: problem.message,
				} );
			} else if ( this.getsLine( problem ) ) {
				printNotice( wordProblemAt( row, column, problem.message ) );
			}
		}
	}

	private getsLine( problem: Problem ): boolean {
		if ( problem.code !== 'filtered_out' ) {
			return ! this.unknown?.covers( problem );
		}
		this.filtered++;
		if ( this.filtered === MOST_FILTERED_LINES + 1 ) {
			printNotice(
				'Your filter skips more rows. --json lists them all.'
			);
		}
		return this.filtered <= MOST_FILTERED_LINES;
	}

	/** @return The exit status. */
	async finish( job: number | null, counts: Counts ): Promise< number > {
		const byRow = ( list: Listed[] ) =>
			list.sort( ( a, b ) => a.row - b.row );
		const name = job === null ? namePlanned : nameDone;
		const totals = OUTCOMES.map(
			( outcome ) => `${ name( outcome ) }: ${ counts[ outcome ] }`
		).join( ', ' );
		const data = {
			job,
			created: counts.create,
			updated: counts.update,
			unchanged: counts.unchanged,
			skipped: counts.skip,
			failed: counts.error,
			summary: this.summary.map(
				( { code, text, rows, grave, flags } ) => ( {
					code,
					text,
					rows,
					grave,
					flags,
				} )
			),
			problems: byRow( this.problems ),
			warnings: byRow( this.warnings ),
		};

		if ( this.json ) {
			await printJson( data );
		} else {
			await print(
				`${ job === null ? 'Dry run' : `Job ${ job }` }. ${ totals }.\n`
			);
		}
		return counts.error > 0 ? 1 : 0;
	}
}

// A line every few seconds suits a terminal and a log alike.
export function progressPrinter(
	verb: string,
	total: number
): ( done: number ) => void {
	let printedAt = Date.now();

	return ( done ) => {
		if ( Date.now() - printedAt > 2000 ) {
			printNotice( `${ verb } ${ done } of ${ total } rows` );
			printedAt = Date.now();
		}
	};
}

export function controlWithNotices(): Control {
	const control = new Control();
	let wasWaiting = false;

	// The wait for another job may take hours, and is announced once.
	control.onWait = ( cause ) => {
		const isWaiting = cause?.failure === 'waiting';

		if ( cause && ! isWaiting ) {
			printNotice( `${ cause.message } Trying again.` );
		} else if ( cause && ! wasWaiting ) {
			printNotice( cause.message );
		}
		wasWaiting = isWaiting;
	};
	return control;
}
