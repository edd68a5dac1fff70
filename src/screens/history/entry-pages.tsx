import { useRef, useState } from '@wordpress/element';
import type { Job } from '../../api/types';
import { Pager } from '../../components/pager';
import { TaskState } from '../../components/task-state';
import { useTask } from '../../components/use-task';
import { api } from '../shared/api';
import { EntryTable, type ShownList } from './entry-table';

/** One of the lists of a job's rows. An empty list renders nothing. */
export function EntryPages( { job, list }: { job: Job; list: ShownList } ) {
	// The row after which each page that has been shown starts.
	const [ starts, setStarts ] = useState< number[] >( [] );
	const after = starts.at( -1 ) ?? 0;
	const { id, state, counts, undone, kept } = job;
	const task = useTask(
		() => api.entries( id, list, after ),
		[ id, state, counts.error, undone, kept, list, after ]
	);
	// A page stays while it is loaded again for a job that has moved on.
	const shown = useRef( { after, page: task.value } );

	if ( task.value || task.error || shown.current.after !== after ) {
		shown.current = { after, page: task.value };
	}

	const { page } = shown.current;
	const last = page?.entries.at( -1 );

	if ( ! page ) {
		return <TaskState task={ task } />;
	}
	return last ? (
		<div className="rowferry-stack">
			<EntryTable job={ job } list={ list } entries={ page.entries } />
			<Pager
				onPrevious={
					starts.length > 0
						? () => setStarts( starts.slice( 0, -1 ) )
						: undefined
				}
				onNext={
					page.more
						? () => setStarts( [ ...starts, last.row ] )
						: undefined
				}
			/>
		</div>
	) : null;
}
