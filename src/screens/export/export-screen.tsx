import { useState } from '@wordpress/element';
import { __ } from '@wordpress/i18n';
import type { StoredTemplate, Target } from '../../api/types';
import { Checkbox } from '../../components/controls';
import { Step } from '../../components/step';
import { TaskState } from '../../components/task-state';
import { toPreviewSelection, toSelection } from '../../export/draft';
import { TypeSelect } from '../shared/type-select';
import { useStoredTemplates } from '../shared/use-stored-templates';
import { useTargets } from '../shared/targets';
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

export function ExportScreen() {
	const targets = useTargets();
	const [ origin, setOrigin ] = useState( () =>
		firstOrigin( window.location.search, targets )
	);
	const [ token, setToken ] = useState< string >();
	const { task, loaded, ready } = useDraft( origin );
	const templates = useStoredTemplates( 'export' );
	const preview = usePreview(
		ready && toPreviewSelection( ready.draft, ready.offer )
	);
	const selection = ready && toSelection( ready.draft, ready.offer );
	const columns = ready?.draft.columns ?? [];

	function chooseType( { name: target }: Target, type: string ) {
		const { format } = ready?.draft ?? origin.selection;
		const stamp = ready?.draft.stamp;

		setOrigin( { selection: { target, type, format, stamp } } );
	}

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
					columns={ columns }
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
					target={ origin.selection.target }
					type={ origin.selection.type }
					onChange={ chooseType }
				/>
				<TemplateSelect
					list={ templates.list }
					used={ origin.template }
					onUse={ adopt }
				/>
			</div>
			<OriginNotices
				origin={ origin }
				loaded={ loaded }
				ready={ ready }
			/>
			{ ready && selection ? (
				<>
					<FilterFields { ...ready } />
					<PreviewTable preview={ preview } columns={ columns } />
					<ColumnChooser
						key={ `${ selection.target }/${ selection.type }` }
						{ ...ready }
					/>
					<Checkbox
						label={ __( 'Remember what was exported', 'rowferry' ) }
						help={ __(
							'Adds a last column, rowferry_stamp. When you import the file again, only the cells that you edited are written, and what others have changed meanwhile stays.',
							'rowferry'
						) }
						value={ ready.draft.stamp }
						onChange={ ( stamp ) =>
							ready.edit( () => ( { stamp } ) )
						}
					/>
					<FormatFields { ...ready } />
					<TemplateList
						templates={ templates }
						selection={ selection }
						columns={ columns }
						onUse={ adopt }
					/>
				</>
			) : (
				<TaskState task={ task } />
			) }
		</Step>
	);
}
