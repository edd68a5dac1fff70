import { __ } from '@wordpress/i18n';
import { shorten } from '../../../components/format';
import { Table } from '../../../components/table';
import type { Row } from '../../../formats/csv/table';
import { isStampHeader } from '../../../recipe/left-out';
import { setColumn, setField, type Column } from '../../../recipe/mapping';
import type { Recipe } from '../../../recipe/recipe';
import type { Survey } from '../../../recipe/survey-result';
import { ColumnFormat } from './column-format';
import { FieldSelect } from './field-select';
import { LeftOut } from './left-out';
import type { MappingProps } from './match-fields';
import { Samples } from './samples';

interface Props extends MappingProps {
	rows: Row[];
	recipe: Recipe;
	survey: Survey;
}

export function ColumnTable( { rows, recipe, survey, ...editing }: Props ) {
	const { headers, schema, mapping, onChange } = editing;
	const titles = [
		__( 'Column', 'rowferry' ),
		__( 'Sample values', 'rowferry' ),
		__( 'Field', 'rowferry' ),
	];

	function renderRow( column: Column, index: number ) {
		const header = headers[ index ] ?? '';

		// The stamp column has no field to choose. The review explains what the stamps do.
		if ( isStampHeader( header ) && ! column.field ) {
			return null;
		}

		const step = recipe.steps.find( ( each ) => each.column === index );
		const onField = ( field: string | null ) =>
			onChange( setField( mapping, schema, index, field ) );
		const onFormat = ( next: Column ) =>
			onChange( setColumn( mapping, index, next ) );

		return (
			<tr
				key={ header }
				className={ column.field ? undefined : 'is-left-out' }
			>
				<th scope="row" dir="auto">
					{ shorten( header ) }
				</th>
				<td>
					<Samples
						rows={ rows }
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
							onChange={ onField }
						/>
						{ step && (
							<ColumnFormat
								header={ header }
								step={ step }
								column={ column }
								survey={ survey }
								onChange={ onFormat }
							/>
						) }
					</div>
				</td>
			</tr>
		);
	}

	return (
		<div className="rowferry-stack">
			<Table
				label={ __( 'Mapping', 'rowferry' ) }
				className="rowferry-mapping"
				headers={ titles }
			>
				{ mapping.columns.map( renderRow ) }
			</Table>
			<LeftOut { ...editing } />
		</div>
	);
}
