import { __ } from '@wordpress/i18n';
import { shorten } from '../../../components/format';
import { TableHead } from '../../../components/table-head';
import type { Table } from '../../../formats/csv/table';
import { isStampHeader } from '../../../recipe/left-out';
import { setField, type Column } from '../../../recipe/mapping';
import type { Recipe } from '../../../recipe/recipe';
import type { Survey } from '../../../recipe/survey-result';
import { ColumnFormat } from './column-format';
import { FieldSelect } from './field-select';
import { LeftOut } from './left-out';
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
	const setColumns = (
		change: ( column: Column, index: number ) => Column
	) => onChange( { ...mapping, columns: mapping.columns.map( change ) } );
	const titles = [
		__( 'Column', 'rowferry' ),
		__( 'Sample values', 'rowferry' ),
		__( 'Field', 'rowferry' ),
	];

	return (
		<div className="rowferry-stack">
			<table
				className="rowferry-table rowferry-mapping"
				aria-label={ __( 'Mapping', 'rowferry' ) }
			>
				<TableHead headers={ titles } />
				<tbody>
					{ mapping.columns.map( ( column, index ) => {
						const header = table.columns[ index ] ?? '';

						// The stamp column has no field to choose. The review explains what the stamps do.
						if ( isStampHeader( header ) && ! column.field ) {
							return null;
						}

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
			<LeftOut
				headers={ table.columns }
				schema={ schema }
				mapping={ mapping }
				onChange={ onChange }
			/>
		</div>
	);
}
