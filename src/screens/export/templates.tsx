import { __ } from '@wordpress/i18n';
import type { Selection, StoredTemplate } from '../../api/types';
import { Select } from '../../components/controls';
import { Message } from '../../components/message';
import { TemplateForm, TemplateRow } from '../../components/templates';
import type { Column } from '../../export/columns';
import { writeTemplate } from '../../export/stored-selection';
import type { StoredTemplates } from '../shared/use-stored-templates';
import { wordColumnGap } from './wording';

interface SelectProps {
	list: StoredTemplate[];
	used?: string;
	onUse: ( template: StoredTemplate ) => void;
}

export function TemplateSelect( { list, used, onUse }: SelectProps ) {
	const named = ( name?: string ) =>
		list.find( ( template ) => template.name === name );

	return list.length === 0 ? null : (
		<Select
			label={ __( 'Start from a template', 'rowferry' ) }
			value={ named( used )?.name ?? '' }
			prompt={ __( 'Choose…', 'rowferry' ) }
			options={ list.map( ( { name } ) => ( {
				value: name,
				label: name,
			} ) ) }
			onChange={ ( name ) => {
				const template = named( name );

				if ( template ) {
					onUse( template );
				}
			} }
		/>
	);
}

interface ListProps {
	templates: StoredTemplates;
	selection: Selection;
	columns: Column[];
	onUse: ( template: StoredTemplate ) => void;
}

export function TemplateList( {
	templates: { list, error, save, remove },
	selection,
	columns,
	onUse,
}: ListProps ) {
	return (
		<details>
			<summary>{ __( 'Templates', 'rowferry' ) }</summary>
			<div className="rowferry-stack">
				<p className="rowferry-quiet">
					{ __(
						'A template keeps these filters, columns and this format for next time. Everyone who exports on this site can use it.',
						'rowferry'
					) }
				</p>
				<TemplateForm
					taken={ list.map( ( { name } ) => name ) }
					disabled={ !! wordColumnGap( columns ) }
					onSave={ ( name ) =>
						save( () => ( {
							name,
							json: writeTemplate( selection ),
						} ) )
					}
				/>
				{ error && <Message status="error" text={ error } /> }
				{ list.map( ( template ) => (
					<TemplateRow
						key={ template.name }
						name={ template.name }
						onUse={ () => onUse( template ) }
						onDelete={
							template.changeable
								? () => remove( template.name )
								: undefined
						}
					/>
				) ) }
			</div>
		</details>
	);
}
