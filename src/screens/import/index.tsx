import { mount } from '../../components/compat/mount';
import { LoginPrompt } from '../shared/login-prompt';
import { WithTargets } from '../shared/with-targets';
import { Tabs } from './tabs';
import './style.scss';

mount(
	<>
		<WithTargets purpose="import">
			{ ( targets ) => <Tabs targets={ targets } /> }
		</WithTargets>
		<LoginPrompt />
	</>
);
