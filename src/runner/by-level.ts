import type { Review, ReviewedRow } from '../review/review';

export type Chunks< Row > = AsyncIterable< Row[] > | Iterable< Row[] >;

/** Sends the rows of a review, parents before their children. No batch has rows of two levels. */
export async function sendByLevel< Outgoing >(
	review: Review,
	prepare: ( row: ReviewedRow ) => Outgoing,
	send: ( chunks: Chunks< Outgoing > ) => Promise< void >
): Promise< void > {
	const later: Outgoing[][] = [];

	async function* firstLevel() {
		for await ( const rows of review.rows() ) {
			for ( const row of rows.filter( ( { level } ) => level > 0 ) ) {
				( later[ row.level - 1 ] ??= [] ).push( prepare( row ) );
			}
			yield rows.filter( ( { level } ) => level === 0 ).map( prepare );
		}
	}

	await send( firstLevel() );
	for ( const level of later ) {
		await send( [ level ] );
	}
}
