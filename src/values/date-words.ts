import { fold } from './fold';

export type DateOrder = 'dmy' | 'mdy' | 'ymd';

export interface DateWords {
	/** Folded names, each with its month from 1 to 12. */
	months: Map< string, number >;
	/** Weekdays and joining words, which add nothing to a date. */
	fillers: Set< string >;
	/** The order in which the locale writes a date in numbers. */
	order: DateOrder;
}

const FILLERS =
	'st nd rd th of the at on t tues thur thurs er le a um uhr den der de del las as alle om kl o г в';
const known = new Map< string, DateWords >();

// English is always understood, but the locale's own words come first.
export function wordsFor( locale = 'en' ): DateWords {
	let words = known.get( locale );

	if ( ! words ) {
		words = collectWords( toLanguageTag( locale ) );
		known.set( locale, words );
	}
	return words;
}

// WordPress has locales such as de_DE_formal and pt_PT_ao90, which Intl refuses.
function toLanguageTag( locale: string ): string {
	const match = /^([a-z]{2,3})(?:[-_]([a-z]{2})(?![a-z]))?(?![a-z])/i.exec(
		locale
	);

	return match ? match.slice( 1 ).filter( Boolean ).join( '-' ) : 'en';
}

function collectWords( tag: string ): DateWords {
	const months = new Map< string, number >();
	const fillers = new Set( FILLERS.split( ' ' ) );

	for ( const language of [ 'en', tag ] ) {
		const names = new Map< string, number >();

		for ( const style of [ 'long', 'short' ] as const ) {
			// Many languages inflect a month's name when a day stands beside it.
			const alone = formatter( language, { month: style } );
			const inDate = formatter( language, {
				weekday: style,
				day: 'numeric',
				month: style,
				year: 'numeric',
			} );

			for ( let month = 1; month <= 12; month++ ) {
				// The first of a month falls on every weekday in the course of a year.
				const date = Date.UTC( 2021, month - 1, 1 );

				for ( const { type, value } of [
					...alone.formatToParts( date ),
					...inDate.formatToParts( date ),
				] ) {
					const found = (
						value.match(
							/[\p{L}\p{M}]+(?:[.׳][\p{L}\p{M}]+)*/gu
						) ?? []
					).map( fold );

					if ( type === 'month' && ! /\d/.test( value ) ) {
						names.set(
							found
								.filter( ( word ) => ! fillers.has( word ) )
								.join( '' ),
							month
						);
					} else {
						found.forEach( ( word ) => fillers.add( word ) );
					}
				}
			}
		}
		for ( const [ name, month ] of [ ...shorten( names ), ...names ] ) {
			months.set( name, month );
		}
	}
	// Excel's German abbreviation, which is no prefix of März.
	if ( tag.startsWith( 'de' ) ) {
		months.set( 'mrz', 3 ).set( 'maerz', 3 );
	}
	return { months, fillers, order: findOrder( tag ) };
}

// The first three or four letters of each name, where they fit one month only.
function shorten( names: Map< string, number > ): [ string, number ][] {
	const entries = [ ...names ];

	return entries
		.flatMap( ( [ name, month ] ) =>
			[ 3, 4 ].map( ( length ): [ string, number ] => [
				name.slice( 0, length ),
				month,
			] )
		)
		.filter( ( [ prefix, month ] ) =>
			entries.every(
				( [ name, other ] ) =>
					other === month || ! name.startsWith( prefix )
			)
		);
}

function findOrder( tag: string ): DateOrder {
	const first = formatter( tag, {} )
		.formatToParts( 0 )
		.find( ( part ) => part.type !== 'literal' )?.type;

	if ( first === 'year' ) {
		return 'ymd';
	}
	return first === 'month' ? 'mdy' : 'dmy';
}

function formatter( tag: string, options: Intl.DateTimeFormatOptions ) {
	return new Intl.DateTimeFormat( [ tag, 'en' ], {
		...options,
		timeZone: 'UTC',
		calendar: 'gregory',
		numberingSystem: 'latn',
	} );
}
