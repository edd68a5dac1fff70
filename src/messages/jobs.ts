import { __, _n, sprintf } from '@wordpress/i18n';
import {
	OUTCOMES,
	type BackgroundTask,
	type Counts,
	type Forecast,
	type Job,
} from '../api/types';

type Format = ( count: number ) => string;

export function nameState( { state, kept, background }: Job ): string {
	if ( state === 'running' && background ) {
		return nameTask( background );
	}
	return {
		running: __( 'Unfinished', 'rowferry' ),
		done: __( 'Finished', 'rowferry' ),
		cancelled: __( 'Cancelled', 'rowferry' ),
		undoing: __( 'Undo unfinished', 'rowferry' ),
		undone:
			kept > 0
				? __( 'Partly undone', 'rowferry' )
				: __( 'Undone', 'rowferry' ),
	}[ state ];
}

export function nameTask( {
	state,
	stalled,
	waiting,
}: BackgroundTask ): string {
	if ( waiting && ! stalled ) {
		return __( 'Waiting its turn', 'rowferry' );
	}
	return {
		queued: stalled
			? __( 'Stalled', 'rowferry' )
			: __( 'In the background', 'rowferry' ),
		done: __( 'Finished', 'rowferry' ),
		failed: __( 'Failed', 'rowferry' ),
		cancelled: __( 'Cancelled', 'rowferry' ),
	}[ state ];
}

export function rowsProcessed( counts: Counts ): number {
	return OUTCOMES.reduce( ( sum, outcome ) => sum + counts[ outcome ], 0 );
}

// How many of the rows that a job wrote have not been taken back.
export function rowsToUndo( { counts, undone }: Job ): number {
	return counts.create + counts.update - undone;
}

/** Whether an undo has anything to take back, or to try again. */
export function canBeUndone( job: Job ): boolean {
	return rowsToUndo( job ) > 0 || job.kept > 0;
}

export function wordForecast(
	{ counts, side_counts: side }: Forecast,
	insist: boolean,
	format: Format = String
): string[] {
	const sentences: [ number, string ][] = [
		[
			counts.delete,
			/* translators: %s: A number of records. */
			_n(
				'%s record that the import created will be deleted for good, with its new terms, image and author.',
				'%s records that the import created will be deleted for good, with their new terms, images and authors.',
				counts.delete,
				'rowferry'
			),
		],
		[
			counts.restore,
			/* translators: %s: A number of records. */
			_n(
				'%s updated record will get its earlier values back.',
				'%s updated records will get their earlier values back.',
				counts.restore,
				'rowferry'
			),
		],
		[
			counts.gone,
			/* translators: %s: A number of records. */
			_n(
				'%s record has been deleted since.',
				'%s records have been deleted since.',
				counts.gone,
				'rowferry'
			),
		],
		[
			insist ? 0 : counts.edited,
			/* translators: %s: A number of records. */
			_n(
				'%s record has been edited or used since, and will be left alone.',
				'%s records have been edited or used since, and will be left alone.',
				counts.edited,
				'rowferry'
			),
		],
		[
			insist ? counts.edited : 0,
			/* translators: %s: A number of records. */
			_n(
				'%s record has been edited or used since, and will be taken back all the same.',
				'%s records have been edited or used since, and will be taken back all the same.',
				counts.edited,
				'rowferry'
			),
		],
		[
			counts.forbidden,
			/* translators: %s: A number of records. */
			_n(
				'%s record cannot be taken back, and will be left alone.',
				'%s records cannot be taken back, and will be left alone.',
				counts.forbidden,
				'rowferry'
			),
		],
		[
			side.edited + side.in_use,
			/* translators: %s: A number of terms, images and users. */
			_n(
				'%s new term, image or user has been edited or used since, and will stay.',
				'%s new terms, images or users have been edited or used since, and will stay.',
				side.edited + side.in_use,
				'rowferry'
			),
		],
	];

	return sentences
		.filter( ( [ count ] ) => count > 0 )
		.map( ( [ count, sentence ] ) =>
			sentence.replace( '%s', format( count ) )
		);
}

export function wordUndone(
	{ undone, kept, kept_beside: beside }: Job,
	format: Format = String
): string {
	const rows = kept - beside;
	const taken = sprintf(
		/* translators: %s: A number of rows. */
		_n(
			'%s row was taken back.',
			'%s rows were taken back.',
			undone,
			'rowferry'
		),
		format( undone )
	);
	const left = sprintf(
		/* translators: %s: A number of rows. */
		_n( '%s was left alone.', '%s were left alone.', rows, 'rowferry' ),
		format( rows )
	);
	const stayed = sprintf(
		/* translators: %s: A number of terms, images and users. */
		_n(
			'%s new term, image or user stays.',
			'%s new terms, images or users stay.',
			beside,
			'rowferry'
		),
		format( beside )
	);

	return [ taken, rows > 0 && left, beside > 0 && stayed ]
		.filter( Boolean )
		.join( ' ' );
}

export function wordRate( perSecond: string, secondsLeft: number ): string {
	const minutes = Math.round( secondsLeft / 60 );

	return secondsLeft < 90
		? sprintf(
				/* translators: 1: A number of rows, 2: A number of seconds. */
				_n(
					'%1$s rows a second, about %2$d second left',
					'%1$s rows a second, about %2$d seconds left',
					Math.ceil( secondsLeft ),
					'rowferry'
				),
				perSecond,
				Math.ceil( secondsLeft )
			)
		: sprintf(
				/* translators: 1: A number of rows, 2: A number of minutes. */
				_n(
					'%1$s rows a second, about %2$d minute left',
					'%1$s rows a second, about %2$d minutes left',
					minutes,
					'rowferry'
				),
				perSecond,
				minutes
			);
}
