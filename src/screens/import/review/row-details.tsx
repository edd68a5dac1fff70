import { __, sprintf } from '@wordpress/i18n';
import type { ReactNode } from 'react';
import type { Plan, Problem, Side } from '../../../api/types';
import { Change } from '../../../components/change';
import { shorten } from '../../../components/format';
import { pickSide } from '../../../recipe/fixes';
import type { Step } from '../../../recipe/recipe';
import { viewCell } from '../../../review/cells';
import { labelOf } from '../../../review/field-names';
import type { ReviewedRow } from '../../../review/review';
import { ConflictChoice } from './conflict-choice';
import { useReviewing } from './reviewing';

// The grid shows a shorter cell in full, so the details need not repeat it.
const SHORT_CELL = 30;

interface Props {
	row: ReviewedRow;
	step: Step;
	/** The actions. */
	children: ReactNode;
}

/** All that there is to say about the active row. */
export function RowDetails( { row, step, children }: Props ) {
	const { review, schema, fix } = useReviewing();
	const { plan } = row;
	const { text, change } = viewCell( row, step, review.recipe );
	const changes =
		plan.outcome === 'update' ? Object.entries( plan.changes ?? {} ) : [];
	const conflicts = Object.entries( plan.conflicts ?? {} );
	// A conflict shows as a choice instead.
	const problems = plan.problems?.filter(
		( { code } ) => code !== 'conflict'
	);
	const name = ( field: string ) => shorten( labelOf( schema, field ), 60 );
	const repeatsCell =
		! change &&
		! plan.conflicts?.[ step.field.name ] &&
		text.length > SHORT_CELL;
	const pick = ( field: string, side: Side ) =>
		fix( ( fixes ) => pickSide( fixes, plan.row, field, side ) );
	const entry = ( field: string, content: ReactNode ) => (
		<div key={ field }>
			<dt>{ name( field ) }</dt>
			<dd>{ content }</dd>
		</div>
	);
	const renderProblem = (
		{ severity, field, message }: Problem,
		index: number
	) => (
		<div key={ index }>
			<dt>{ field ? name( field ) : __( 'Whole row', 'rowferry' ) }</dt>
			<dd>
				<span className={ `rowferry-badge is-${ severity }` }>
					{ severity === 'error'
						? __( 'Error', 'rowferry' )
						: __( 'Note', 'rowferry' ) }
				</span>{ ' ' }
				{ message }
			</dd>
		</div>
	);

	return (
		<section
			className="rowferry-details"
			aria-label={ __( 'Selected row', 'rowferry' ) }
		>
			<header>
				<h3>
					{ sprintf(
						/* translators: %d: The number of a row. */
						__( 'Row %d', 'rowferry' ),
						plan.row
					) }{ ' ' }
					{ plan.id && (
						<span className="rowferry-quiet">
							{ sprintf(
								/* translators: 1: The title or name of a record, 2: Its ID. */
								__( 'matches “%1$s” (ID %2$s)', 'rowferry' ),
								plan.label ?? '',
								plan.id
							) }
						</span>
					) }
				</h3>
				<div>{ children }</div>
			</header>
			<dl>
				{ conflicts.map( ( [ field, conflict ] ) =>
					entry(
						field,
						<ConflictChoice
							label={ name( field ) }
							conflict={ conflict }
							isDeleted={ ! plan.id }
							onPick={ ( side ) => pick( field, side ) }
						/>
					)
				) }
				{ problems?.map( renderProblem ) }
				{ changes.map( ( [ field, [ before, after ] ] ) =>
					entry( field, <Change before={ before } after={ after } /> )
				) }
				{ Object.entries( plan.kept ?? {} ).map( ( [ field, value ] ) =>
					entry( field, wordKept( plan, field, value ) )
				) }
				{ repeatsCell && (
					<div>
						<dt>{ name( step.field.name ) }</dt>
						<dd dir="auto">{ shorten( text, 2000 ) }</dd>
					</div>
				) }
			</dl>
		</section>
	);
}

function wordKept( { effects }: Plan, field: string, value: string ): string {
	const format =
		effects?.[ `reformatted ${ field }` ] === undefined
			? /* translators: %s: A value on the site. */
				__(
					'Stays “%s”, as it was changed on the site since the export.',
					'rowferry'
				)
			: /* translators: %s: A value on the site. */
				__(
					'Stays “%s”. A spreadsheet has only reformatted the cell.',
					'rowferry'
				);

	return sprintf( format, shorten( value, 200 ) );
}
