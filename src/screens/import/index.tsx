import { mount } from '../../compat/mount';
import { LoginPrompt } from '../login-prompt';
import { WithTargets } from '../with-targets';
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
