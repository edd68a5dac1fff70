import { __ } from '@wordpress/i18n';
import { LinkButton } from '../../components/controls';
import { usualColumns, type Column } from '../../export/columns';
import { ColumnList } from './column-list';
import { FieldList } from './field-list';
import type { DraftProps } from './use-draft';

export function ColumnChooser( props: DraftProps ) {
	const { offer, edit } = props;
	const choose = ( columns: Column[] ) => edit( () => ( { columns } ) );

	return (
		<section
			className="rowferry-part"
			aria-label={ __( 'Columns', 'rowferry' ) }
		>
			<header>
				<h3>{ __( 'Columns', 'rowferry' ) }</h3>
				<LinkButton
					onClick={ () => choose( usualColumns( offer.fields ) ) }
				>
					{ __( 'Choose the usual columns', 'rowferry' ) }
				</LinkButton>
				<LinkButton onClick={ () => choose( [] ) }>
					{ __( 'Clear all columns', 'rowferry' ) }
				</LinkButton>
			</header>
			<div className="rowferry-chooser">
				<FieldList { ...props } />
				<ColumnList { ...props } />
			</div>
		</section>
	);
}
