import { __ } from '@wordpress/i18n';
import { Change } from '../../../components/change';
import { shorten } from '../../../components/format';
import type { Step } from '../../../mapping/recipe';
import { namePlanned } from '../../../messages/outcomes';
import { severityOf, viewCell } from '../../../review/cells';
import type { Review, ReviewedRow } from '../../../runner/review';

export function headerCell( review: Review, step?: Step ) {
	if ( ! step ) {
		return { content: __( 'Row', 'rowferry' ) };
	}

	const header = review.sheet.table.columns[ step.column ];
	const { label } = step.field;
	const note = header === undefined ? __( 'Fixed value', 'rowferry' ) : label;

	return {
		content: (
			<>
				<bdi>{ shorten( header ?? label ) }</bdi>{ ' ' }
				{ note.toLowerCase() !== header?.toLowerCase() && (
					<small>{ shorten( note ) }</small>
				) }
			</>
		),
	};
}

export function rowCell( { plan, leftOut }: ReviewedRow ) {
	const severity = severityOf(
		plan.problems?.filter( ( { field } ) => field === '' )
	);

	return {
		className:
			severity && plan.outcome !== 'skip'
				? `has-${ severity }`
				: undefined,
		content: (
			<>
				<span>{ plan.row }</span>{ ' ' }
				<span className={ `rowferry-badge is-${ plan.outcome }` }>
					{ leftOut
						? __( 'Left out', 'rowferry' )
						: namePlanned( plan.outcome ) }
				</span>
			</>
		),
	};
}

export function bodyCell( review: Review, row: ReviewedRow, step: Step ) {
	const { text, origin, change, problems } = viewCell(
		row,
		step,
		review.recipe
	);
	const severity = severityOf( problems );
	const { outcome } = row.plan;
	const idle = outcome !== 'create' && outcome !== 'error' && ! change;

	return {
		className: [
			`is-from-${ origin }`,
			severity && `has-${ severity }`,
			idle && 'is-idle',
			row.leftOut && 'is-left-out',
		]
			.filter( Boolean )
			.join( ' ' ),
		content: (
			<>
				{ change ? (
					<Change
						before={ change[ 0 ] }
						after={ change[ 1 ] }
						brief
					/>
				) : (
					<bdi>{ shorten( text ) }</bdi>
				) }
				{ problems.map( ( { message }, index ) => (
					<span key={ index } className="screen-reader-text">
						{ ' ' }
						{ message }
					</span>
				) ) }
				{ origin === 'user' && (
					<span className="screen-reader-text">
						{ ' ' }
						{ __( 'Changed by you.', 'rowferry' ) }
					</span>
				) }
			</>
		),
	};
}
