import { __ } from '@wordpress/i18n';
import { mount } from '../../components/compat/mount';
import { HistoryTabs } from '../../components/history-tabs';
import { LoginPrompt } from '../shared/login-prompt';
import { WithTargets } from '../shared/targets';
import { ImportScreen } from './import-screen';
import { JobList, JobPage } from './later-steps';
import { dropStaleWork } from './resume/kept-work';
import { StepIndicator } from './shared/step-indicator';
import { addressOf } from './shared/steps';
import { useSteps } from './use-steps';
import './style.scss';

const history = ( job?: number ) =>
	job === undefined ? <JobList /> : <JobPage key={ job } id={ job } />;

function ImportPage() {
	const [ state, go ] = useSteps();

	return (
		<HistoryTabs
			title={ __( 'Import CSV', 'rowferry' ) }
			first={ {
				href: addressOf( state ),
				label: __( 'Import', 'rowferry' ),
			} }
			history={ history }
		>
			<StepIndicator state={ state } />
			<ImportScreen state={ state } go={ go } />
		</HistoryTabs>
	);
}

dropStaleWork();
mount(
	<>
		<WithTargets purpose="import">
			<ImportPage />
		</WithTargets>
		<LoginPrompt />
	</>
);
