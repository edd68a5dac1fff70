import { __, sprintf } from '@wordpress/i18n';
import { formatNumber } from './format';

export function Progress( {
	label,
	done,
	total,
	detail,
}: {
	detail?: string;
	label: string;
	done: number;
	total: number;
} ) {
	return (
		<div className="rowferry-progress">
			<progress aria-label={ label } value={ done } max={ total } />
			<p>
				{ sprintf(
					/* translators: 1: A number of rows, 2: The number of all rows. */
					__( '%1$s of %2$s rows', 'rowferry' ),
					formatNumber( done ),
					formatNumber( total )
				) }
				{ detail && ` · ${ detail }` }
			</p>
		</div>
	);
}
