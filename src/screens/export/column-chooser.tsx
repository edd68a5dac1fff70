import { __ } from '@wordpress/i18n';
import type { Field } from '../../api/types';
import { Button } from '../../components/controls';
import { usualColumns, type Column } from '../../export/columns';
import { ColumnList } from './column-list';
import { FieldList } from './field-list';
import type { Edit } from './use-draft';

interface Props {
	fields: Field[];
	columns: Column[];
	edit: Edit;
}

export function ColumnChooser( { fields, columns, edit }: Props ) {
	return (
		<section
			className="rowferry-part"
			aria-label={ __( 'Columns', 'rowferry' ) }
		>
			<header>
				<h3>{ __( 'Columns', 'rowferry' ) }</h3>
				<Button
					variant="link"
					onClick={ () =>
						edit( () => ( { columns: usualColumns( fields ) } ) )
					}
				>
					{ __( 'Choose the usual columns', 'rowferry' ) }
				</Button>
				<Button
					variant="link"
					onClick={ () => edit( () => ( { columns: [] } ) ) }
				>
					{ __( 'Clear all columns', 'rowferry' ) }
				</Button>
			</header>
			<div className="rowferry-chooser">
				<FieldList
					fields={ fields }
					columns={ columns }
					edit={ edit }
				/>
				<ColumnList columns={ columns } edit={ edit } />
			</div>
		</section>
	);
}
