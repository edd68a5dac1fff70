import { __ } from '@wordpress/i18n';
import { mount } from '../../components/compat/mount';
import { HistoryTabs } from '../../components/history-tabs';
import { JobList } from '../history/job-list';
import { JobPage } from '../history/job-page';
import { LoginPrompt } from '../shared/login-prompt';
import { WithTargets } from '../shared/targets';
import { ImportScreen } from './import-screen';
import './style.scss';

const history = ( job?: number ) =>
	job === undefined ? <JobList /> : <JobPage key={ job } id={ job } />;

mount(
	<>
		<WithTargets purpose="import">
			<HistoryTabs
				title={ __( 'Import CSV', 'rowferry' ) }
				first={ { href: '#import', label: __( 'Import', 'rowferry' ) } }
				history={ history }
			>
				<ImportScreen />
			</HistoryTabs>
		</WithTargets>
		<LoginPrompt />
	</>
);
