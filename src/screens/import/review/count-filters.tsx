import { __ } from '@wordpress/i18n';
import { OUTCOMES } from '../../../api/types';
import { formatNumber } from '../../../components/format';
import { namePlanned } from '../../../messages/outcomes';
import { FilterButton } from './filter-button';
import { useReviewing } from './reviewing';

export function CountFilters() {
	const { counts } = useReviewing().review;

	return (
		<div
			className="rowferry-counts"
			role="group"
			aria-label={ __( 'Filter the rows', 'rowferry' ) }
		>
			{ OUTCOMES.map( ( outcome ) => (
				<FilterButton
					key={ outcome }
					leadsTo={ { by: 'outcome', outcome } }
					className={
						counts[ outcome ] > 0 ? `is-${ outcome }` : undefined
					}
					disabled={ counts[ outcome ] === 0 }
				>
					<strong>{ formatNumber( counts[ outcome ] ) }</strong>{ ' ' }
					{ namePlanned( outcome ) }
				</FilterButton>
			) ) }
		</div>
	);
}
