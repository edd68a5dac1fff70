import { mount } from '../../compat/mount';
import { LoginPrompt } from '../login-prompt';
import { WithTargets } from '../with-targets';
import { ExportScreen } from './export-screen';
import './style.scss';

mount(
	<>
		<WithTargets purpose="export">
			{ ( targets ) => <ExportScreen targets={ targets } /> }
		</WithTargets>
		<LoginPrompt />
	</>
);
