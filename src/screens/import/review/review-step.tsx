import { useEffect, useRef, useState } from '@wordpress/element';
import { __ } from '@wordpress/i18n';
import type { ReactNode } from 'react';
import type { Schema } from '../../../api/types';
import { Step } from '../../../components/step';
import { useLeaveWarning } from '../../../components/use-leave-warning';
import { hasFixes } from '../../../recipe/fixes';
import type { Mapping } from '../../../recipe/mapping';
import type { Review } from '../../../review/review';
import { ColumnDialog } from './column-dialog';
import { CountFilters } from './count-filters';
import { FixList } from './fix-list';
import { GridBar } from './grid-bar';
import { Overview } from './overview';
import { ReviewActions, type ActionProps } from './review-actions';
import { ReviewGrid } from './review-grid';
import { ReviewingContext, type Reviewing } from './reviewing';
import { Summary } from './summary';
import { useAmend } from './use-amend';
import { useFilter } from './use-filter';
import { useSummary } from './use-summary';

interface Props extends ActionProps {
	review: Review;
	schema: Schema;
	/** Reviews the whole file again, with other settings or fields. */
	onRemap: ( mapping: Mapping ) => void;
	/** Gets the mapping whenever a fix or an option has changed it. */
	onAmended: ( mapping: Mapping ) => void;
	/** Shown above all else. */
	children?: ReactNode;
}

export function ReviewStep( {
	review,
	schema,
	onRemap,
	onAmended,
	children,
	...actions
}: Props ) {
	const amending = useAmend( review );
	const summary = useSummary( review );
	const filtering = useFilter( review );
	const [ column, setColumn ] = useState< number >();
	const grid = useRef< HTMLDivElement >( null );
	// A job that is continued keeps its settings.
	const remappable = review.job === undefined;
	const reviewing: Reviewing = {
		review,
		schema,
		summary,
		grid,
		...amending,
		...filtering,
		...( remappable && { onRemap, onColumn: setColumn } ),
	};

	useLeaveWarning( hasFixes( review.mapping.fixes ) );
	// eslint-disable-next-line react-hooks/exhaustive-deps -- A new callback is no new mapping.
	useEffect( () => onAmended( review.mapping ), [ review.mapping ] );

	// The button that had the focus may be gone with the problem that it solved.
	useEffect( () => {
		const page = grid.current?.ownerDocument;

		if ( page && page.activeElement === page.body ) {
			grid.current.focus( { preventScroll: true } );
		}
	}, [ review.totals, filtering.filter ] );

	return (
		<ReviewingContext.Provider value={ reviewing }>
			<Step
				title={ __( 'Review the changes', 'rowferry' ) }
				className="rowferry-review"
				file={ review.file.name }
				subtitle={ __( 'Nothing is written yet.', 'rowferry' ) }
				actions={ <ReviewActions { ...actions } /> }
			>
				{ children }
				<Summary />
				<CountFilters />
				<Overview />
				<div className="rowferry-stack" aria-busy={ amending.busy }>
					<GridBar />
					<ReviewGrid />
				</div>
				<FixList />
				{ /* The dialog waits for a correction that is under way, which the new review has to include. */ }
				{ column !== undefined && ! amending.busy && (
					<ColumnDialog
						column={ column }
						onClose={ () => setColumn( undefined ) }
					/>
				) }
			</Step>
		</ReviewingContext.Provider>
	);
}
