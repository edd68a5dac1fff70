import { __ } from '@wordpress/i18n';
import type { Problem } from '../api/types';

export interface ListedProblem {
	row: number;
	column: string | null;
	problem: Problem;
}

export function ProblemTable( { problems }: { problems: ListedProblem[] } ) {
	if ( problems.length === 0 ) {
		return null;
	}
	return (
		<table
			className="rowferry-table"
			aria-label={ __( 'Problems', 'rowferry' ) }
		>
			<thead>
				<tr>
					<th scope="col">{ __( 'Row', 'rowferry' ) }</th>
					<th scope="col">{ __( 'Column', 'rowferry' ) }</th>
					<th scope="col">{ __( 'Problem', 'rowferry' ) }</th>
				</tr>
			</thead>
			<tbody>
				{ problems.map( ( { row, column, problem }, index ) => (
					<tr key={ index }>
						<td>{ row }</td>
						<td>{ column }</td>
						<td>
							<span
								className={ `rowferry-badge is-${ problem.severity }` }
							>
								{ problem.severity === 'error'
									? __( 'Error', 'rowferry' )
									: __( 'Note', 'rowferry' ) }
							</span>{ ' ' }
							{ problem.message }
						</td>
					</tr>
				) ) }
			</tbody>
		</table>
	);
}
