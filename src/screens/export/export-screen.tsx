import { useState } from '@wordpress/element';
import { __ } from '@wordpress/i18n';
import type { StoredTemplate } from '../../api/types';
import { Checkbox } from '../../components/controls';
import { Step } from '../../components/step';
import { TaskState } from '../../components/task-state';
import { TypeSelect } from '../../components/type-select';
import { toPreviewSelection, toSelection } from '../../export/draft';
import { useStoredTemplates } from '../shared/use-stored-templates';
import type { Targets } from '../shared/with-targets';
import { ColumnChooser } from './column-chooser';
import { DownloadBar } from './download-bar';
import { DownloadStatus } from './download-status';
import { FilterFields } from './filter-fields';
import { FormatFields } from './format-fields';
import { firstOrigin, templateOrigin } from './origin';
import { OriginNotices } from './origin-notices';
import { PreviewTable } from './preview-table';
import { TemplateList, TemplateSelect } from './templates';
import { useDraft } from './use-draft';
import { usePreview } from './use-preview';

export function ExportScreen( { targets }: { targets: Targets } ) {
	const [ origin, setOrigin ] = useState( () =>
		firstOrigin( window.location.search, targets )
	);
	const [ token, setToken ] = useState< string >();
	const { task, ready, edit } = useDraft( origin );
	const templates = useStoredTemplates( 'export' );
	const preview = usePreview(
		ready && toPreviewSelection( ready.draft, ready.offer )
	);
	const selection = ready && toSelection( ready.draft, ready.offer );

	function adopt( template: StoredTemplate ) {
		const next = templateOrigin( template, targets );

		setOrigin(
			typeof next === 'string' ? { ...origin, problem: next } : next
		);
		window.scrollTo( 0, 0 );
	}

	return (
		<Step
			title={ __( 'Choose what to export', 'rowferry' ) }
			subtitle={ __(
				'The file opens in any spreadsheet, and can be imported again.',
				'rowferry'
			) }
			actions={
				<DownloadBar
					selection={ selection }
					columns={ ready?.draft.columns ?? [] }
					preview={ preview }
					onStart={ ( started ) => {
						setToken( started );
						window.scrollTo( 0, 0 );
					} }
				/>
			}
		>
			{ token && <DownloadStatus key={ token } token={ token } /> }
			<div className="rowferry-fields">
				<TypeSelect
					label={ __( 'Export', 'rowferry' ) }
					targets={ targets }
					target={ origin.selection.target }
					type={ origin.selection.type }
					onChange={ ( { name }, type ) =>
						setOrigin( {
							selection: {
								target: name,
								type,
								format:
									ready?.draft.format ??
									origin.selection.format,
								stamp: ready?.draft.stamp,
							},
						} )
					}
				/>
				<TemplateSelect
					list={ templates.list }
					used={ origin.template }
					onUse={ adopt }
				/>
			</div>
			<OriginNotices
				origin={ origin }
				loaded={ ready?.loaded }
				columns={ ready?.draft.columns ?? [] }
				edit={ edit }
			/>
			{ ready && selection ? (
				<>
					<FilterFields
						offer={ ready.offer }
						filters={ ready.draft.filters }
						edit={ edit }
					/>
					<PreviewTable
						preview={ preview }
						columns={ ready.draft.columns }
					/>
					<ColumnChooser
						key={ `${ selection.target }/${ selection.type }` }
						fields={ ready.offer.fields }
						columns={ ready.draft.columns }
						edit={ edit }
					/>
					<Checkbox
						label={ __( 'Remember what was exported', 'rowferry' ) }
						help={ __(
							'Adds a last column, rowferry_stamp. When you import the file again, only the cells that you edited are written, and what others have changed meanwhile stays.',
							'rowferry'
						) }
						value={ ready.draft.stamp }
						onChange={ ( stamp ) => edit( () => ( { stamp } ) ) }
					/>
					<FormatFields
						format={ ready.draft.format }
						onChange={ ( format ) => edit( () => ( { format } ) ) }
					/>
					<TemplateList
						templates={ templates }
						selection={ selection }
						columns={ ready.draft.columns }
						onUse={ adopt }
					/>
				</>
			) : (
				<TaskState task={ task } />
			) }
		</Step>
	);
}
