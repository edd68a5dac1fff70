import type { ExportStatus } from '../api/types';
import type { Api } from '../client/client';
import type { Control } from '../client/control';
import { withRetry } from '../client/retry';

// A killed process cannot report its end, and looks like a slow download. After this many polls, the user is warned.
const SILENT_POLLS = 60;

export interface DownloadProgress {
	rows: number;
	stalled: boolean;
}

/** Asks once a second how a download goes, and resolves with how it ended. */
export async function followDownload(
	api: Api,
	control: Control,
	token: string,
	onProgress: ( progress: DownloadProgress ) => void
): Promise< ExportStatus > {
	let rows = 0;
	let silent = 0;

	for (;;) {
		onProgress( { rows, stalled: silent >= SILENT_POLLS } );
		await control.sleep( 1 );

		const status = await withRetry( api, control, () =>
			api.export.status( token )
		);

		await control.proceed();
		if ( status.state !== 'running' ) {
			return status;
		}
		silent = status.rows === rows ? silent + 1 : 0;
		rows = status.rows;
	}
}
