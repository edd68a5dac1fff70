import type { Api } from '../api/client';
import { ApiError } from '../api/error';
import type { BatchRow, Result } from '../api/types';
import { BatchSize } from './batch-size';
import type { Control } from './control';
import { Patience } from './patience';

// The server gives up on a row that ends PHP before this, and knows the cause.
const CRASHES_OF_ONE_ROW = 5;

interface Delivery< Row extends BatchRow, Answer extends Result > {
	api: Api;
	control: Control;
	send: ( batch: BatchRow[] ) => Promise< Answer[] >;
	onAnswers: ( answers: [ Row, Answer ][] ) => Promise< void > | void;
}

/** Sends rows in batches until each has an answer. A row that cannot get through alone is recorded as refused. */
export async function sendRows< Row extends BatchRow, Answer extends Result >(
	chunks: AsyncIterable< Row[] > | Iterable< Row[] >,
	{ api, control, send, onAnswers }: Delivery< Row, Answer >
): Promise< void > {
	const size = new BatchSize();
	const patience = new Patience( api, control );
	let queue: Row[] = [];
	let crashes = 0;

	async function sendHead( count: number ): Promise< void > {
		const batch = queue.slice( 0, count );
		let answers: Map< number, Answer >;

		await control.proceed();
		try {
			const results = await send(
				batch.map( ( { row, cells, problems } ) => ( {
					row,
					cells,
					problems,
				} ) )
			);

			answers = new Map(
				results.map( ( answer ) => [ answer.row, answer ] )
			);
		} catch ( error ) {
			return failed( batch, error );
		}

		crashes = 0;
		patience.succeeded();
		size.answered( count, answers.size );
		queue = [
			...batch.filter( ( { row } ) => ! answers.has( row ) ),
			...queue.slice( count ),
		];
		await onAnswers(
			batch.flatMap( ( row ): [ Row, Answer ][] => {
				const answer = answers.get( row.row );

				return answer ? [ [ row, answer ] ] : [];
			} )
		);
	}

	async function failed( batch: Row[], error: unknown ): Promise< void > {
		const failure = error instanceof ApiError ? error.failure : 'refused';
		const rejected = failure === 'too-large' || failure === 'blocked';
		const [ head ] = batch;

		crashes += failure === 'crashed' ? 1 : 0;
		if (
			batch.length > 1 &&
			( rejected || failure === 'timeout' || crashes > 2 )
		) {
			size.halve( batch, failure !== 'crashed' );
			// Halving ends by itself, so it need not use up the tries.
			if ( rejected || failure === 'crashed' ) {
				crashes = Math.min( crashes, 2 );
				return;
			}
		} else if (
			head?.cells &&
			error instanceof ApiError &&
			( rejected || crashes >= CRASHES_OF_ONE_ROW )
		) {
			queue[ 0 ] = {
				...head,
				cells: undefined,
				problems: [
					{
						severity: 'error',
						code: failure.replace( '-', '_' ),
						field: '',
						message: error.message,
					},
				],
			};
			crashes = 0;
			return size.reset();
		}
		return patience.after( error );
	}

	for await ( const chunk of chunks ) {
		queue = queue.concat( chunk );
		for (
			let next = size.fit( queue );
			next.full;
			next = size.fit( queue )
		) {
			await sendHead( next.count );
		}
	}
	while ( queue.length > 0 ) {
		await sendHead( size.fit( queue ).count );
	}
}
