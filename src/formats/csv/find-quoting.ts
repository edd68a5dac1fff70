import type { Dialect } from './dialect';
import { tryDialect, type Trial } from './dialect-trial';
import type { ReadOptions } from './table';

// RFC 4180 stands unless another way of quoting reads the file plainly better.
export function findQuoting(
	delimiter: string,
	text: string,
	isWhole: boolean,
	options: ReadOptions
): Trial {
	const attempt = ( dialect: Dialect ) =>
		tryDialect( text, isWhole, dialect );
	const withQuote = ( quote: string ) => {
		const escape = options.escape ?? 'double';
		let trial = attempt( { delimiter, quote, escape, spacing: 'none' } );

		if ( delimiter === ' ' && text.includes( '  ' ) ) {
			const aligned = attempt( { ...trial.dialect, spacing: 'aligned' } );
			// Equal padding on every line also reads evenly, as columns that have no name.
			const isPadded = trial.records[ 0 ]?.some(
				( cell ) => ! cell.value && ! cell.quoted
			);

			trial = isPadded
				? fewerFaults( aligned, trial )
				: fewerFaults( trial, aligned );
		}
		if (
			! options.escape &&
			[ quote, delimiter ].some( ( next ) =>
				text.includes( '\\' + next )
			)
		) {
			trial = fewerFaults(
				trial,
				attempt( { ...trial.dialect, escape: 'backslash' } )
			);
		}
		return trial;
	};
	const usual = withQuote( options.quote ?? '"' );

	if (
		options.quote !== undefined ||
		delimiter === "'" ||
		! text.includes( "'" )
	) {
		return usual;
	}
	const single = withQuote( "'" );
	const gain = countFaults( usual ) - countFaults( single );
	// Two apostrophes alone are as likely a placeholder as an empty quoted cell.
	const wrapped = single.records
		.flat()
		.filter( ( cell ) => cell.quoted && ! cell.flaw && cell.value ).length;
	const isHabit = wrapped >= Math.max( 2, single.records.length / 2 );

	return wrapped > usual.quoted * 2 &&
		single.flaws * 10 <= single.quoted &&
		( gain > 0 || ( gain === 0 && isHabit ) )
		? single
		: usual;
}

function fewerFaults( usual: Trial, other: Trial ): Trial {
	return countFaults( other ) < countFaults( usual ) ? other : usual;
}

function countFaults( { records, width, flaws }: Trial ): number {
	const uneven = records.filter( ( record ) => record.length !== width );

	return (
		flaws +
		Math.min(
			uneven.length,
			records.filter( ( record ) => record.length > 1 ).length
		)
	);
}
