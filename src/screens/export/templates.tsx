import { __ } from '@wordpress/i18n';
import type { Selection, StoredTemplate } from '../../api/types';
import { Select } from '../../components/controls';
import type { Column } from '../../export/columns';
import { writeTemplate } from '../../export/stored-selection';
import { TemplatePanel } from '../shared/template-panel';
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
			value={ named( used )?.name }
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

export function TemplateList( props: ListProps ) {
	const { templates, selection, columns, onUse } = props;
	const save = ( name: string ) =>
		templates.save( () => ( { name, json: writeTemplate( selection ) } ) );

	return (
		<details>
			<summary>{ __( 'Templates', 'rowferry' ) }</summary>
			<TemplatePanel
				help={ __(
					'A template keeps these filters, columns and this format for next time. Everyone who exports on this site can use it.',
					'rowferry'
				) }
				templates={ templates }
				items={ templates.list }
				cannotSave={ !! wordColumnGap( columns ) }
				onSave={ save }
				onUse={ onUse }
			/>
		</details>
	);
}
