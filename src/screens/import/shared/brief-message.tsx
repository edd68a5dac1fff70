import type { ComponentProps } from 'react';
import { Message } from '../../../components/message';

/** A message on one line with its link, which leaves the columns their room. */
export function BriefMessage( props: ComponentProps< typeof Message > ) {
	return (
		<div className="rowferry-brief">
			<Message { ...props } />
		</div>
	);
}
