import { Spinner } from '@wordpress/components';
import { useEffect, useRef } from '@wordpress/element';
import { __, _n, sprintf } from '@wordpress/i18n';
import type { ReactNode } from 'react';
import type { Counts } from '../../../api/types';
import { Button } from '../../../components/controls';
import { formatNumber } from '../../../components/format';
import { Message } from '../../../components/message';
import { Step } from '../../../components/step';
import { useLeaveWarning } from '../../../components/use-leave-warning';
import { hasFixes } from '../../../mapping/fixes';
import type { Review } from '../../../runner/review';
import { canStage } from '../../../runner/stage-job';
import { RefusedDownload } from '../run/failed-download';
import { CountFilters } from './count-filters';
import { FixList } from './fix-list';
import { GridBar } from './grid-bar';
import { Overview } from './overview';
import { ReviewGrid } from './review-grid';
import { useAmend } from './use-amend';
import { useFilter } from './use-filter';

interface Props {
	review: Review;
	onBack: () => void;
	onImport: () => void;
	onBackground: () => void;
	/** Shown above all else. */
	children?: ReactNode;
}

export function ReviewStep( {
	review,
	onBack,
	onImport,
	onBackground,
	children,
}: Props ) {
	const { fix, setOption, busy, checked, failure, waiting } =
		useAmend( review );
	const { filter, shown, onFilter, cursor, onCursor } = useFilter( review );
	const grid = useRef< HTMLDivElement >( null );
	const { counts, totals } = review;
	const writes = counts.create + counts.update;
	const stageable = canStage( review.recipe.settings );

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
			file={ review.sheet.name }
			subtitle={ __( 'Nothing is written yet.', 'rowferry' ) }
			actions={
				<>
					<Button
						variant="primary"
						disabled={ writes === 0 || busy }
						onClick={ onImport }
					>
						{ wordImport( writes ) }
					</Button>
					{ stageable && writes > 0 && (
						<Button
							variant="secondary"
							disabled={ busy }
							onClick={ onBackground }
						>
							{ __( 'Run in the background', 'rowferry' ) }
						</Button>
					) }
					<Button variant="tertiary" onClick={ onBack }>
						{ __( 'Back to the columns', 'rowferry' ) }
					</Button>
					<RefusedDownload review={ review } />
					<span className="rowferry-review-state">
						{ busy && <Spinner /> }
						{ busy
							? wordChecking( checked )
							: wordRefused( counts ) }
					</span>
					{ ! stageable && writes > 0 && (
						<span className="rowferry-quiet">
							{ __(
								'This import cannot run in the background, because plain passwords are never stored.',
								'rowferry'
							) }
						</span>
					) }
					{ waiting && <Message status="warning" text={ waiting } /> }
					{ failure && (
						<Message
							status="error"
							text={ sprintf(
								/* translators: %s: An error message. */
								__(
									'Your change was not made. %s',
									'rowferry'
								),
								failure.message
							) }
						>
							<Button
								variant="secondary"
								onClick={ failure.retry }
							>
								{ __( 'Try again', 'rowferry' ) }
							</Button>
						</Message>
					) }
				</>
			}
		>
			{ children }
			<CountFilters
				counts={ counts }
				filter={ filter }
				onFilter={ onFilter }
			/>
			<Overview
				review={ review }
				filter={ filter }
				onFilter={ onFilter }
				onOption={ setOption }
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
					element={ grid }
					shown={ shown }
					cursor={ cursor }
					onCursor={ onCursor }
					fix={ fix }
				/>
			</div>
			<FixList
				review={ review }
				fix={ fix }
				onShowLeftOut={ () => onFilter( { by: 'left-out' } ) }
			/>
		</Step>
	);
}

function wordImport( writes: number ): string {
	return writes === 0
		? __( 'Nothing to import', 'rowferry' )
		: sprintf(
				/* translators: %s: A number of rows. */
				_n( 'Import %s row', 'Import %s rows', writes, 'rowferry' ),
				formatNumber( writes )
			);
}

function wordChecking( rows: number ): string {
	return rows < 2
		? __( 'Checking again…', 'rowferry' )
		: sprintf(
				/* translators: %s: A number of rows. */
				_n(
					'Checked %s row again…',
					'Checked %s rows again…',
					rows,
					'rowferry'
				),
				formatNumber( rows )
			);
}

function wordRefused( { error }: Counts ): string {
	return error === 0
		? ''
		: sprintf(
				/* translators: %s: A number of rows. */
				_n(
					'%s refused row stays out.',
					'%s refused rows stay out.',
					error,
					'rowferry'
				),
				formatNumber( error )
			);
}
