import { Spinner } from '@wordpress/components';
import { useEffect, useState } from '@wordpress/element';
import { Message } from '../../components/message';
import type { DownloadNotice } from '../shared/download-notices';
import { watchDownload } from '../shared/watch-download';

export function DownloadStatus( { token }: { token: string } ) {
	const [ notices, setNotices ] = useState< DownloadNotice[] >( [] );

	useEffect( () => watchDownload( token, setNotices ), [ token ] );

	return (
		<div className="rowferry-stack">
			{ notices.map( ( { status, text } ) =>
				status === 'info' ? (
					<p
						key={ status }
						role="status"
						className="rowferry-exporting"
					>
						<Spinner />
						{ text }
					</p>
				) : (
					<Message key={ text } status={ status } text={ text } />
				)
			) }
		</div>
	);
}
