import { OUTCOMES, type Counts, type Outcome } from '../api/types';
import { formatNumber } from './format';

interface Props {
	counts: Counts;
	name: ( outcome: Outcome ) => string;
}

export function CountList( { counts, name }: Props ) {
	return (
		<ul className="rowferry-counts">
			{ OUTCOMES.map( ( outcome ) => (
				<li
					key={ outcome }
					className={
						counts[ outcome ] > 0 ? `is-${ outcome }` : undefined
					}
				>
					<strong>{ formatNumber( counts[ outcome ] ) }</strong>{ ' ' }
					{ name( outcome ) }
				</li>
			) ) }
		</ul>
	);
}
