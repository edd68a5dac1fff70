import { Notice } from '@wordpress/components';
import type { ReactNode } from 'react';

interface Props {
	status: 'error' | 'warning' | 'info' | 'success';
	text: string;
	children?: ReactNode;
}

export function Message( { status, text, children }: Props ) {
	return (
		// Notice renders the spoken message as HTML, so characters that could start markup are removed.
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
