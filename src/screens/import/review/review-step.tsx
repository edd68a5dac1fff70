import { useEffect, useRef, useState } from '@wordpress/element';
import { __ } from '@wordpress/i18n';
import type { ReactNode } from 'react';
import type { Schema } from '../../../api/types';
import { Step } from '../../../components/step';
import { useLeaveWarning } from '../../../components/use-leave-warning';
import { hasFixes } from '../../../recipe/fixes';
import { leftOutColumns } from '../../../recipe/left-out';
import type { Mapping } from '../../../recipe/mapping';
import type { Review } from '../../../review/review';
import { ColumnDialog } from './column-dialog';
import { CountFilters } from './count-filters';
import { FixList } from './fix-list';
import { GridBar } from './grid-bar';
import { Overview } from './overview';
import { ReviewActions } from './review-actions';
import { ReviewGrid } from './review-grid';
import { Summary } from './summary';
import { useAmend } from './use-amend';
import { useFilter } from './use-filter';
import { useSummary } from './use-summary';

interface Props {
	review: Review;
	schema: Schema;
	/** Reviews the whole file again, with other settings or fields. */
	onRemap: ( mapping: Mapping ) => void;
	onBack: () => void;
	onImport: () => void;
	onBackground: () => void;
	/** Shown above all else. */
	children?: ReactNode;
}

export function ReviewStep( {
	review,
	schema,
	onRemap,
	onBack,
	onImport,
	onBackground,
	children,
}: Props ) {
	const amending = useAmend( review );
	const summary = useSummary( review );
	const [ column, setColumn ] = useState< number >();
	const { filter, shown, onFilter, cursor, position, onCursor } =
		useFilter( review );
	const grid = useRef< HTMLDivElement >( null );
	const { fix, setOption, busy } = amending;
	const { counts, totals, mapping } = review;
	const [ leftOut ] = leftOutColumns( mapping, review.file.table.columns );
	// A job that is continued keeps its settings.
	const remappable = review.job === undefined;
	const onColumn = remappable ? setColumn : undefined;

	useLeaveWarning( hasFixes( review.mapping.fixes ) );

	// The button that had the focus may be gone with the problem that it solved.
	useEffect( () => {
		const page = grid.current?.ownerDocument;

		if ( page && page.activeElement === page.body ) {
			grid.current.focus( { preventScroll: true } );
		}
	}, [ totals, filter ] );

	return (
		<Step
			title={ __( 'Review the changes', 'rowferry' ) }
			className="rowferry-review"
			file={ review.file.name }
			subtitle={ __( 'Nothing is written yet.', 'rowferry' ) }
			actions={
				<ReviewActions
					review={ review }
					amending={ amending }
					summary={ summary }
					onBack={ onBack }
					onImport={ onImport }
					onBackground={ onBackground }
				/>
			}
		>
			{ children }
			<Summary
				summary={ summary }
				schema={ schema }
				chosen={ mapping }
				filter={ filter }
				busy={ busy }
				onFilter={ ( next ) => {
					onFilter( next );
					// Under a long summary, the rows and a conflict's buttons would be out of sight.
					grid.current?.scrollIntoView( { block: 'nearest' } );
				} }
				onRemedy={
					remappable
						? ( settings ) => onRemap( { ...mapping, ...settings } )
						: undefined
				}
				onChooseFields={
					onColumn && leftOut !== undefined
						? () => onColumn( leftOut )
						: undefined
				}
			/>
			<CountFilters
				counts={ counts }
				filter={ filter }
				onFilter={ onFilter }
			/>
			<Overview
				review={ review }
				schema={ schema }
				filter={ filter }
				onFilter={ onFilter }
				onOption={ setOption }
				onColumn={ onColumn }
			/>
			<div className="rowferry-stack" aria-busy={ busy }>
				<GridBar
					review={ review }
					shown={ shown }
					filter={ filter }
					onFilter={ onFilter }
					fix={ fix }
				/>
				<ReviewGrid
					review={ review }
					schema={ schema }
					element={ grid }
					shown={ shown }
					cursor={ cursor }
					position={ position }
					onCursor={ onCursor }
					onColumn={ onColumn }
					fix={ fix }
				/>
			</div>
			<FixList
				review={ review }
				fix={ fix }
				onShowLeftOut={ () => onFilter( { by: 'left-out' } ) }
			/>
			{ /* The dialog waits for a correction that is under way, which the new review has to include. */ }
			{ column !== undefined && ! busy && (
				<ColumnDialog
					review={ review }
					schema={ schema }
					column={ column }
					onRemap={ onRemap }
					onClose={ () => setColumn( undefined ) }
				/>
			) }
		</Step>
	);
}
