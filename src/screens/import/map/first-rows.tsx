import { __ } from '@wordpress/i18n';
import { shorten } from '../../../components/format';
import type { Table } from '../../../csv/table';

const ROWS = 5;

export function FirstRows( { table }: { table: Table } ) {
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
						{ table.columns.map( ( header ) => (
							<th key={ header } scope="col" dir="auto">
								{ shorten( header ) }
							</th>
						) ) }
					</tr>
				</thead>
				<tbody>
					{ table.sample
						.slice( 0, ROWS )
						.map( ( { number, cells } ) => (
							<tr key={ number }>
								<th scope="row">{ number }</th>
								{ table.columns.map( ( header, index ) => (
									<td key={ header } dir="auto">
										{ shorten( cells[ index ] ?? '' ) }
									</td>
								) ) }
							</tr>
						) ) }
				</tbody>
			</table>
		</div>
	);
}
