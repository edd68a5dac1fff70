import { Spinner } from '@wordpress/components';
import { useState } from '@wordpress/element';
import { __, _n, sprintf } from '@wordpress/i18n';
import type { ExportStatus } from '../../api/types';
import { formatNumber } from '../../components/format';
import { Message } from '../../components/message';
import { TaskState } from '../../components/task-state';
import { useTask } from '../../components/use-task';
import { persist } from '../../runner/patience';
import { api } from '../api';
import { useControl } from '../use-control';

// A process that is killed cannot say so, and a download that is held up looks the same.
const SILENT_POLLS = 60;

/** Follows one download until the server says how it ended. */
export function DownloadStatus( { token }: { token: string } ) {
	const [ { rows, silent }, setProgress ] = useState( {
		rows: 0,
		silent: 0,
	} );
	const { control } = useControl();
	const task = useTask( async () => {
		for (;;) {
			await control.sleep( 1 );

			const status = await persist( api, control, () =>
				api.exportStatus( token )
			);

			if ( status.state !== 'running' ) {
				return status;
			}
			setProgress( ( before ) => ( {
				rows: status.rows,
				silent: status.rows === before.rows ? before.silent + 1 : 0,
			} ) );
		}
	}, [ token ] );

	if ( task.value ) {
		return <Ending status={ task.value } />;
	}
	if ( task.error ) {
		return <TaskState task={ task } />;
	}
	return silent >= SILENT_POLLS ? (
		<Message
			status="warning"
			text={ __(
				'The export has not moved for a minute. If the download has ended, the file is incomplete.',
				'rowferry'
			) }
		/>
	) : (
		<p role="status">
			<Spinner />{ ' ' }
			{ sprintf(
				/* translators: %s: A number of rows. */
				_n(
					'Exporting… %s row so far',
					'Exporting… %s rows so far',
					rows,
					'rowferry'
				),
				formatNumber( rows )
			) }
		</p>
	);
}

function Ending( {
	status: { state, rows, long_cells: long, message },
}: {
	status: ExportStatus;
} ) {
	if ( state === 'failed' ) {
		return (
			<Message
				status="error"
				text={ `${ __( 'The file is incomplete. Do not use it.', 'rowferry' ) } ${ message }` }
			/>
		);
	}
	return (
		<>
			<Message
				status="success"
				text={ sprintf(
					/* translators: %s: A number of rows. */
					_n(
						'%s row exported.',
						'%s rows exported.',
						rows,
						'rowferry'
					),
					formatNumber( rows )
				) }
			/>
			{ long > 0 && (
				<Message
					status="warning"
					text={ sprintf(
						/* translators: %s: A number of cells. */
						_n(
							'%s cell has more than the 32,767 characters that Excel can hold. The file is whole, but do not save it from Excel.',
							'%s cells have more than the 32,767 characters that Excel can hold. The file is whole, but do not save it from Excel.',
							long,
							'rowferry'
						),
						formatNumber( long )
					) }
				/>
			) }
		</>
	);
}
