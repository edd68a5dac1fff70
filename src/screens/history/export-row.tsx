import { __ } from '@wordpress/i18n';
import type { BackgroundTask } from '../../api/types';
import { Button } from '../../components/controls';
import { formatBytes, formatTime, formatRows } from '../../components/format';
import { Progress } from '../../components/progress';
import { nameTask } from '../../messages/jobs';
import { wordCells } from '../shared/download-notices';

interface Props {
	task: BackgroundTask;
	busy: boolean;
	onRemove: () => void;
}

export function ExportRow( { task, busy, onRemove }: Props ) {
	return (
		<tr>
			<th scope="row">
				<bdi>{ task.file_name }</bdi>
				<div className="rowferry-quiet">
					{ formatTime( task.started ) }
				</div>
			</th>
			<td className="rowferry-history__state">
				<div role="status">{ nameTask( task ) }</div>
				<Details task={ task } />
			</td>
			<td>{ task.download ? formatTime( task.expires ) : '—' }</td>
			<td>
				<div className="rowferry-actions">
					{ task.download && (
						<Button href={ task.download }>
							{ __( 'Download', 'rowferry' ) }
						</Button>
					) }
					<Button
						variant="tertiary"
						isDestructive
						isBusy={ busy }
						onClick={ onRemove }
					>
						{ task.state === 'queued'
							? __( 'Cancel', 'rowferry' )
							: __( 'Delete', 'rowferry' ) }
					</Button>
				</div>
			</td>
		</tr>
	);
}

function Details( { task }: { task: BackgroundTask } ) {
	const { rows, total } = task;

	switch ( task.state ) {
		case 'queued':
			// The total may be an estimate.
			return (
				<Progress
					label={ task.file_name }
					done={ rows }
					total={ total !== null && total >= rows ? total : null }
				/>
			);
		case 'failed':
			return (
				<div className="rowferry-history__error">{ task.message }</div>
			);
		case 'cancelled':
			return null;
		case 'done':
			return (
				<>
					<div className="rowferry-quiet">
						{ formatRows( rows ) }
						{ ` · ${ formatBytes( task.bytes ) }` }
					</div>
					{ wordCells( task ).map( ( { text } ) => (
						<div key={ text } className="rowferry-history__warning">
							{ text }
						</div>
					) ) }
				</>
			);
	}
}
