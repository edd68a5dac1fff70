import { __, sprintf } from '@wordpress/i18n';
import { Button } from '../../../components/controls';
import { shorten } from '../../../components/format';
import { Message } from '../../../components/message';
import type { Table } from '../../../csv/table';
import { asCustomField } from '../../../mapping/guess-columns';
import { setField, type Column } from '../../../mapping/mapping';
import type { Recipe } from '../../../mapping/recipe';
import { REASON_HEADER } from '../../../runner/failed-rows';
import type { Survey } from '../../../validation/survey';
import { ColumnFormat } from './column-format';
import { FieldSelect } from './field-select';
import type { MappingProps } from './match-fields';
import { Samples } from './samples';

interface Props extends MappingProps {
	table: Table;
	recipe: Recipe;
	survey: Survey;
}

export function ColumnTable( {
	table,
	schema,
	mapping,
	recipe,
	survey,
	onChange,
}: Props ) {
	// The reasons in a file of failed rows are ours, and nobody's data.
	const isLeftOut = ( index: number ) =>
		! mapping.columns[ index ]?.field &&
		table.columns[ index ] !== REASON_HEADER;
	const leftOut = table.columns.filter( ( _, index ) => isLeftOut( index ) );
	const setColumns = (
		change: ( column: Column, index: number ) => Column
	) => onChange( { ...mapping, columns: mapping.columns.map( change ) } );

	return (
		<div className="rowferry-stack">
			<table
				className="rowferry-table rowferry-mapping"
				aria-label={ __( 'Mapping', 'rowferry' ) }
			>
				<thead>
					<tr>
						<th scope="col">{ __( 'Column', 'rowferry' ) }</th>
						<th scope="col">
							{ __( 'Sample values', 'rowferry' ) }
						</th>
						<th scope="col">{ __( 'Field', 'rowferry' ) }</th>
					</tr>
				</thead>
				<tbody>
					{ mapping.columns.map( ( column, index ) => {
						const header = table.columns[ index ] ?? '';
						const step = recipe.steps.find(
							( candidate ) => candidate.column === index
						);

						return (
							<tr
								key={ header }
								className={
									column.field ? undefined : 'is-left-out'
								}
							>
								<th scope="row" dir="auto">
									{ shorten( header ) }
								</th>
								<td>
									<Samples
										rows={ table.sample }
										column={ index }
										step={ step }
										recipe={ recipe }
									/>
								</td>
								<td>
									<div className="rowferry-mapping__controls">
										<FieldSelect
											header={ header }
											field={ column.field }
											schema={ schema }
											mapping={ mapping }
											onChange={ ( field ) =>
												onChange(
													setField(
														mapping,
														schema,
														index,
														field
													)
												)
											}
										/>
										{ step && (
											<ColumnFormat
												header={ header }
												step={ step }
												column={ column }
												survey={ survey }
												onChange={ ( next ) =>
													setColumns(
														( other, at ) =>
															at === index
																? next
																: other
													)
												}
											/>
										) }
									</div>
								</td>
							</tr>
						);
					} ) }
				</tbody>
			</table>
			{ leftOut.length > 0 && (
				<Message
					status="info"
					text={ sprintf(
						/* translators: %s: A list of column headers. */
						__( 'Not imported: %s', 'rowferry' ),
						shorten( leftOut.join( ', ' ), 600 )
					) }
				>
					{ schema.has_meta && (
						<Button
							variant="secondary"
							onClick={ () =>
								setColumns( ( column, index ) =>
									! isLeftOut( index )
										? column
										: {
												field: asCustomField(
													table.columns[ index ] ?? ''
												),
											}
								)
							}
						>
							{ leftOut.length === 1
								? __(
										'Import it as a custom field',
										'rowferry'
									)
								: __(
										'Import them as custom fields',
										'rowferry'
									) }
						</Button>
					) }
				</Message>
			) }
		</div>
	);
}
