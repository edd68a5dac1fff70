/**
 * Stands in for `react/jsx-runtime` (see webpack.config.js). WordPress provides one only from 6.6 on, and the one
 * from npm makes elements that the site's older React rejects.
 */
import { createElement } from '@wordpress/element';
import type { ElementType, Key, ReactElement, ReactNode } from 'react';

export { Fragment } from '@wordpress/element';

export function jsx(
	type: ElementType,
	props: object,
	key?: Key
): ReactElement {
	return createElement( type, { key, ...props } );
}

// Children written side by side go as arguments, or React would want a key on each.
export function jsxs(
	type: ElementType,
	{ children, ...props }: { children: ReactNode[] },
	key?: Key
): ReactElement {
	return createElement( type, { key, ...props }, ...children );
}
