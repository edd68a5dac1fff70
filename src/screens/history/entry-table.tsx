import { __ } from '@wordpress/i18n';
import type { Entry, EntryList, Problem } from '../../api/types';
import { Table } from '../../components/table';
import { nameDone } from '../../messages/outcomes';
import { reasonsToKeep } from '../../runner/undo';

interface Props {
	title: string;
	entries: Entry[];
	list: EntryList;
	/** The file's headers, by field. */
	headers: Record< string, string >;
}

export function EntryTable( { title, entries, list, headers }: Props ) {
	const shown = ( entry: Entry ) =>
		list === 'kept' ? reasonsToKeep( entry ) : ( entry.problems ?? [] );
	const word = ( { field, message }: Problem ) =>
		field ? `${ headers[ field ] ?? field }: ${ message }` : message;
	const titles = [
		__( 'Row', 'rowferry' ),
		__( 'Outcome', 'rowferry' ),
		__( 'Details', 'rowferry' ),
	];

	return (
		<Table label={ title } className="rowferry-entries" headers={ titles }>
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
							nameWithoutLink( entry, list )
						) }
						{ list !== 'records' &&
							shown( entry ).map( ( problem, index ) => (
								<div key={ index }>{ word( problem ) }</div>
							) ) }
					</td>
				</tr>
			) ) }
		</Table>
	);
}

// Where only a term or an image stays, its reason names it. The row's own record is deleted or restored, so is not
// named.
function nameWithoutLink( entry: Entry, list: EntryList ): string | undefined {
	const isAboutSideRecords = reasonsToKeep( entry ).some( ( { code } ) =>
		[ 'undo_term_kept', 'undo_image_kept' ].includes( code )
	);

	if ( list === 'kept' && isAboutSideRecords ) {
		return undefined;
	}
	return entry.label ?? ( entry.id && `#${ entry.id }` );
}
