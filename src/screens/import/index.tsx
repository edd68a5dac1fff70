import { mount } from '../../compat/mount';
import { LoginPrompt } from '../login-prompt';
import { WithTargets } from '../with-targets';
import { ImportScreen } from './import-screen';
import './style.scss';

mount(
	<>
		<WithTargets purpose="import">
			{ ( targets ) => <ImportScreen targets={ targets } /> }
		</WithTargets>
		<LoginPrompt />
	</>
);
