import { __ } from '@wordpress/i18n';
import { OUTCOMES, type Counts } from '../../../api/types';
import { formatNumber } from '../../../components/format';
import { namePlanned } from '../../../messages/outcomes';
import { ALL, type Filter } from '../../../review/filter';

export interface FilterProps {
	filter: Filter;
	onFilter: ( filter: Filter ) => void;
}

export function CountFilters( {
	counts,
	filter,
	onFilter,
}: FilterProps & { counts: Counts } ) {
	return (
		<div
			className="rowferry-counts"
			role="group"
			aria-label={ __( 'Filter the rows', 'rowferry' ) }
		>
			{ OUTCOMES.map( ( outcome ) => {
				const pressed =
					filter.by === 'outcome' && filter.outcome === outcome;

				return (
					<button
						key={ outcome }
						type="button"
						className={
							counts[ outcome ] > 0
								? `is-${ outcome }`
								: undefined
						}
						disabled={ counts[ outcome ] === 0 }
						aria-pressed={ pressed }
						onClick={ () =>
							onFilter(
								pressed ? ALL : { by: 'outcome', outcome }
							)
						}
					>
						<strong>{ formatNumber( counts[ outcome ] ) }</strong>{ ' ' }
						{ namePlanned( outcome ) }
					</button>
				);
			} ) }
		</div>
	);
}
