import { __ } from '@wordpress/i18n';
import type { Schema } from '../../../api/types';
import { LinkButton } from '../../../components/controls';
import {
	findField,
	writtenFields,
	type Mapping,
} from '../../../recipe/mapping';

const TITLE = 'post_title';

interface Props {
	schema: Schema;
	mapping: Mapping;
	/** With the field that the dialog starts on. */
	onBuild: ( field?: string ) => void;
}

/** Opens “Add a field” from beside the columns, since its own button may be far below them. */
export function BuildLink( { schema, mapping, onBuild }: Props ) {
	const lacksTitle =
		mapping.target === 'posts' &&
		mapping.mode !== 'update' &&
		!! findField( schema, TITLE ) &&
		! writtenFields( mapping ).includes( TITLE );

	return (
		<p className="rowferry-record__build">
			{ lacksTitle && __( 'New records get no title.', 'rowferry' ) }{ ' ' }
			<LinkButton
				onClick={ () => onBuild( lacksTitle ? TITLE : undefined ) }
			>
				{ lacksTitle
					? __( 'Build one from columns…', 'rowferry' )
					: __( 'Build a field from columns…', 'rowferry' ) }
			</LinkButton>
		</p>
	);
}
