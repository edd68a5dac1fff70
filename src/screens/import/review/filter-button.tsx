import type { ComponentProps } from 'react';
import { ALL, isSameFilter, type Filter } from '../../../review/filter';
import { useReviewing } from './reviewing';

type Props = ComponentProps< 'button' > & { leadsTo: Filter };

/** Turns a filter of the grid on and off. */
export function FilterButton( { leadsTo, onClick, ...props }: Props ) {
	const { filter, onFilter } = useReviewing();
	const pressed = isSameFilter( filter, leadsTo );

	return (
		<button
			{ ...props }
			type="button"
			aria-pressed={ pressed }
			onClick={ ( event ) => {
				onFilter( pressed ? ALL : leadsTo );
				onClick?.( event );
			} }
		/>
	);
}
