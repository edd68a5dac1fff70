import { __ } from '@wordpress/i18n';
import type { Entry, EntryList, Job, Problem } from '../../api/types';
import { Table } from '../../components/table';
import { nameDone } from '../../messages/outcomes';
import { reasonsToKeep } from '../../runner/undo';

export type ShownList = Extract< EntryList, 'problems' | 'kept' | 'records' >;

interface Props {
	job: Job;
	list: ShownList;
	entries: Entry[];
}

/** Some rows of one of a job's lists, under the list's heading. */
export function EntryTable( { job, list, entries }: Props ) {
	const title = {
		problems: __( 'Problems', 'rowferry' ),
		kept: __( 'Left alone', 'rowferry' ),
		records: __( 'Records', 'rowferry' ),
	}[ list ];
	const shown = ( entry: Entry ) =>
		list === 'kept' ? reasonsToKeep( entry ) : ( entry.problems ?? [] );
	const word = ( { field, message }: Problem ) =>
		field ? `${ job.headers[ field ] ?? field }: ${ message }` : message;
	const titles = [
		__( 'Row', 'rowferry' ),
		__( 'Outcome', 'rowferry' ),
		__( 'Details', 'rowferry' ),
	];

	const renderRow = ( entry: Entry ) => (
		<tr key={ entry.row }>
			<td>{ entry.row }</td>
			<td>
				<span
					className={ `rowferry-badge is-${ entry.undone ? 'unchanged' : entry.outcome }` }
				>
					{ entry.undone
						? __( 'Undone', 'rowferry' )
						: nameDone( entry.outcome ) }
				</span>
			</td>
			<td>
				{ entry.url ? (
					<a href={ entry.url }>{ entry.label }</a>
				) : (
					nameWithoutLink( entry, list )
				) }
				{ list !== 'records' &&
					shown( entry ).map( ( problem, index ) => (
						<div key={ index }>{ word( problem ) }</div>
					) ) }
			</td>
		</tr>
	);

	return (
		<>
			<h3>{ title }</h3>
			<Table
				label={ title }
				className="rowferry-entries"
				headers={ titles }
			>
				{ entries.map( renderRow ) }
			</Table>
		</>
	);
}

// Where only a term, image or user stays, its reason names it. The row's own record is deleted or restored, so is not
// named.
function nameWithoutLink( entry: Entry, list: EntryList ): string | undefined {
	const isAboutSideRecords = reasonsToKeep( entry ).some( ( { code } ) =>
		[ 'undo_term_kept', 'undo_image_kept', 'undo_user_kept' ].includes(
			code
		)
	);

	if ( list === 'kept' && isAboutSideRecords ) {
		return undefined;
	}
	return entry.label ?? ( entry.id && `#${ entry.id }` );
}
