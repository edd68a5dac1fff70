import { __ } from '@wordpress/i18n';
import type { Entry, EntryList, Problem } from '../../api/types';
import { nameDone } from '../../messages/outcomes';

interface Props {
	title: string;
	entries: Entry[];
	list: EntryList;
	/** The file's, by field. */
	headers: Record< string, string >;
}

export function EntryTable( { title, entries, list, headers }: Props ) {
	// The reason for leaving a record alone comes first among its problems.
	const shown = ( { problems = [] }: Entry ) =>
		list === 'kept' ? problems.slice( 0, 1 ) : problems;
	const word = ( { field, message }: Problem ) =>
		field ? `${ headers[ field ] ?? field }: ${ message }` : message;

	return (
		<table className="rowferry-table rowferry-entries" aria-label={ title }>
			<thead>
				<tr>
					<th scope="col">{ __( 'Row', 'rowferry' ) }</th>
					<th scope="col">{ __( 'Outcome', 'rowferry' ) }</th>
					<th scope="col">{ __( 'Details', 'rowferry' ) }</th>
				</tr>
			</thead>
			<tbody>
				{ entries.map( ( entry ) => (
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
								( entry.label ??
								( entry.id && `#${ entry.id }` ) )
							) }
							{ list !== 'records' &&
								shown( entry ).map( ( problem, index ) => (
									<div key={ index }>{ word( problem ) }</div>
								) ) }
						</td>
					</tr>
				) ) }
			</tbody>
		</table>
	);
}
