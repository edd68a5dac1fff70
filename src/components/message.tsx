import { Notice } from '@wordpress/components';
import type { ReactNode } from 'react';

interface Props {
	status: 'error' | 'warning' | 'info' | 'success';
	text: string;
	children?: ReactNode;
}

export function Message( { status, text, children }: Props ) {
	return (
		// What Notice speaks it first renders as HTML, so it is given our text with the markup escaped.
		<Notice
			className="rowferry-message"
			status={ status }
			isDismissible={ false }
			spokenMessage={ text.replace( /[<&]/g, ' ' ) }
		>
			<p>{ text }</p>
			{ children }
		</Notice>
	);
}
