import { __ } from '@wordpress/i18n';
import { shorten } from '../../../components/format';
import type { Row, Table } from '../../../formats/csv/table';
import { MASK } from '../../../recipe/check-row';
import type { Step } from '../../../recipe/recipe';
import { secretColumns } from '../../../review/cells';

const ROWS = 3;
const COLUMNS = 100;

export function FirstRows( { table, steps }: { table: Table; steps: Step[] } ) {
	const secret = secretColumns( steps );
	const headers = table.columns.slice( 0, COLUMNS );

	function shown( { cells, problem }: Row, column: number ): string {
		const cell = cells[ column ] ?? '';
		// In a broken row, a secret may have slid into any column.
		const masked = problem ? secret.length > 0 : secret.includes( column );

		return cell && masked ? MASK : shorten( cell );
	}

	return (
		<div
			className="rowferry-scroll"
			role="region"
			tabIndex={ 0 }
			aria-label={ __( 'First rows', 'rowferry' ) }
		>
			<table className="rowferry-table rowferry-first-rows">
				<thead>
					<tr>
						<th scope="col">{ __( 'Row', 'rowferry' ) }</th>
						{ headers.map( ( header ) => (
							<th key={ header } scope="col" dir="auto">
								{ shorten( header ) }
							</th>
						) ) }
					</tr>
				</thead>
				<tbody>
					{ table.sample.slice( 0, ROWS ).map( ( row ) => (
						<tr key={ row.number }>
							<th scope="row">{ row.number }</th>
							{ headers.map( ( header, index ) => (
								<td key={ header } dir="auto">
									{ shown( row, index ) }
								</td>
							) ) }
						</tr>
					) ) }
				</tbody>
			</table>
		</div>
	);
}
