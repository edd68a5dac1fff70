import { __ } from '@wordpress/i18n';
import { LinkButton } from '../../../components/controls';
import { formatRows, formatRowsOf } from '../../../components/format';
import { leaveOut, putBack } from '../../../recipe/fixes';
import { ALL } from '../../../review/filter';
import { useReviewing } from './reviewing';

/** Says which rows the grid shows, and acts on all of them. */
export function GridBar() {
	const { review, shown, filter, onFilter, fix } = useReviewing();
	const allOut = shown.every(
		( index ) => review.rowStates[ index ]?.leftOut
	);

	function toggle() {
		const change = allOut ? putBack : leaveOut;
		const rows = shown.map(
			( index ) => review.rowStates[ index ]?.row ?? 0
		);

		fix( ( fixes ) => change( fixes, rows ) );
	}

	return (
		<div className="rowferry-grid-bar">
			<h3 aria-live="polite">
				{ filter.by === 'all'
					? formatRows( review.size )
					: formatRowsOf( shown.length, review.size ) }
			</h3>
			{ filter.by !== 'all' && (
				<LinkButton onClick={ () => onFilter( ALL ) }>
					{ __( 'Show all rows', 'rowferry' ) }
				</LinkButton>
			) }
			<LinkButton onClick={ toggle }>
				{ allOut
					? __( 'Put back the rows shown', 'rowferry' )
					: __( 'Leave out the rows shown', 'rowferry' ) }
			</LinkButton>
		</div>
	);
}
