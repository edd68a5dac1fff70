import { __ } from '@wordpress/i18n';
import { mount } from '../../components/compat/mount';
import { HistoryTabs } from '../../components/history-tabs';
import { ExportList } from '../history/export-list';
import { LoginPrompt } from '../shared/login-prompt';
import { WithTargets } from '../shared/targets';
import { ExportScreen } from './export-screen';
import './style.scss';

mount(
	<>
		<WithTargets purpose="export">
			<HistoryTabs
				title={ __( 'Export CSV', 'rowferry' ) }
				first={ { href: '#export', label: __( 'Export', 'rowferry' ) } }
				history={ () => <ExportList /> }
			>
				<ExportScreen />
			</HistoryTabs>
		</WithTargets>
		<LoginPrompt />
	</>
);
