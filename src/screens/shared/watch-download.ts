import { Control } from '../../client/control';
import { followDownload } from '../../export/follow-download';
import { api } from './api';
import {
	wordEnding,
	wordLostTrack,
	wordProgress,
	type DownloadNotice,
} from './download-notices';

/**
 * Reports a download's progress to the user until it has ended.
 *
 * @return A function that stops watching.
 */
export function watchDownload(
	token: string,
	show: ( notices: DownloadNotice[] ) => void
): () => void {
	const control = new Control();

	followDownload( api, control, token, ( progress ) =>
		show( [ wordProgress( progress ) ] )
	).then(
		( status ) => show( wordEnding( status ) ),
		( error: unknown ) =>
			control.cancelled || show( [ wordLostTrack( error ) ] )
	);
	return () => control.cancel();
}
