import { __, sprintf } from '@wordpress/i18n';
import type { ReactNode } from 'react';
import type { Schema } from '../../../api/types';
import { Change } from '../../../components/change';
import { shorten } from '../../../components/format';
import type { Step } from '../../../mapping/recipe';
import { viewCell } from '../../../review/cells';
import { labelOf } from '../../../review/field-names';
import type { Review, ReviewedRow } from '../../../runner/review';

// A shorter cell is all there in the grid.
const SHORT_CELL = 30;

interface Props {
	review: Review;
	schema: Schema;
	row: ReviewedRow;
	step: Step;
	/** The actions. */
	children: ReactNode;
}

/** All that there is to say about the active row. */
export function RowDetails( { review, schema, row, step, children }: Props ) {
	const { plan } = row;
	const { text, change } = viewCell( row, step, review.recipe );
	const changes =
		plan.outcome === 'update' ? Object.entries( plan.changes ?? {} ) : [];
	const name = ( field: string ) => shorten( labelOf( schema, field ), 60 );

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
				{ plan.problems?.map(
					( { severity, field, message }, index ) => (
						<div key={ index }>
							<dt>
								{ field
									? name( field )
									: __( 'Whole row', 'rowferry' ) }
							</dt>
							<dd>
								<span
									className={ `rowferry-badge is-${ severity }` }
								>
									{ severity === 'error'
										? __( 'Error', 'rowferry' )
										: __( 'Note', 'rowferry' ) }
								</span>{ ' ' }
								{ message }
							</dd>
						</div>
					)
				) }
				{ changes.map( ( [ field, [ before, after ] ] ) => (
					<div key={ field }>
						<dt>{ name( field ) }</dt>
						<dd>
							<Change before={ before } after={ after } />
						</dd>
					</div>
				) ) }
				{ ! change && text.length > SHORT_CELL && (
					<div>
						<dt>{ name( step.field.name ) }</dt>
						<dd dir="auto">{ shorten( text, 2000 ) }</dd>
					</div>
				) }
			</dl>
		</section>
	);
}
