import { __, _n, sprintf } from '@wordpress/i18n';
import type { ExportStatus } from '../../api/types';
import { formatNumber } from '../../components/format';
import type { DownloadProgress } from '../../export/follow-download';

/** What the page and the lists say about a download. */
export interface DownloadNotice {
	status: 'info' | 'success' | 'warning' | 'error';
	text: string;
}

export function wordProgress( {
	rows,
	stalled,
}: DownloadProgress ): DownloadNotice {
	if ( stalled ) {
		return {
			status: 'warning',
			text: __(
				'The export has not moved for a minute. If the download has ended, the file is incomplete.',
				'rowferry'
			),
		};
	}
	return {
		status: 'info',
		text:
			rows === 0
				? __( 'Exporting…', 'rowferry' )
				: sprintf(
						/* translators: %s: A number of rows. */
						_n(
							'Exporting… %s row so far',
							'Exporting… %s rows so far',
							rows,
							'rowferry'
						),
						formatNumber( rows )
					),
	};
}

export function wordEnding( ending: ExportStatus ): DownloadNotice[] {
	const { state, rows, message } = ending;

	if ( state === 'failed' ) {
		return [
			{
				status: 'error',
				text: `${ __( 'The file is incomplete. Do not use it.', 'rowferry' ) } ${ message }`,
			},
		];
	}

	return [
		{
			status: 'success',
			text: sprintf(
				/* translators: %s: A number of rows. */
				_n( '%s row exported.', '%s rows exported.', rows, 'rowferry' ),
				formatNumber( rows )
			),
		},
		...wordCells( ending ),
	];
}

export function wordCells( {
	long_cells: long,
	blank_cells: blank,
	passwords = 0,
}: Pick<
	ExportStatus,
	'long_cells' | 'blank_cells' | 'passwords'
> ): DownloadNotice[] {
	const warnings = [
		[
			long,
			/* translators: %s: A number of cells. */
			_n(
				'%s cell has more than the 32,767 characters that Excel can hold. The file is whole, but do not save it from Excel.',
				'%s cells have more than the 32,767 characters that Excel can hold. The file is whole, but do not save it from Excel.',
				long,
				'rowferry'
			),
		],
		[
			blank,
			/* translators: %s: A number of cells. */
			_n(
				'%s cell was left blank, because it holds a PHP object or binary data, which a CSV file cannot carry.',
				'%s cells were left blank, because they hold PHP objects or binary data, which a CSV file cannot carry.',
				blank,
				'rowferry'
			),
		],
		[
			passwords,
			/* translators: %s: A number of posts. */
			_n(
				'%s post has a password, which the file leaves out. To move it to another site, export again with the Password column.',
				'%s posts have a password, which the file leaves out. To move them to another site, export again with the Password column.',
				passwords,
				'rowferry'
			),
		],
	] as const;

	return warnings
		.filter( ( [ count ] ) => count > 0 )
		.map( ( [ count, template ] ) => ( {
			status: 'warning',
			text: sprintf( template, formatNumber( count ) ),
		} ) );
}

export function wordLostTrack( error: unknown ): DownloadNotice {
	return {
		status: 'warning',
		text: sprintf(
			/* translators: %s: An error message. */
			__(
				'The site did not say how the export ended, so the file may be incomplete. %s',
				'rowferry'
			),
			error instanceof Error ? error.message : String( error )
		),
	};
}
