import { __ } from '@wordpress/i18n';
import type { Schema } from '../../../api/types';
import { Change } from '../../../components/change';
import { shorten } from '../../../components/format';
import { namePlanned } from '../../../messages/outcomes';
import type { Step } from '../../../recipe/recipe';
import { severityOf, viewCell } from '../../../review/cells';
import { CHANGES, NAME, nameField, nameOnSite } from '../../../review/columns';
import { titleOf } from '../../../review/field-names';
import type { Review, ReviewedRow } from '../../../review/review';
import { changesCell } from './changes-cell';

/** The header of one of the grid's columns. */
export function headerCell( review: Review, schema: Schema, index: number ) {
	const step = review.recipe.steps[ index ];

	if ( index === CHANGES ) {
		return { content: __( 'What changes', 'rowferry' ) };
	}
	if ( ! step ) {
		const field = nameField( review.mapping.target, schema.fields );

		return { content: field?.label ?? __( 'Record', 'rowferry' ) };
	}

	const { columns } = review.file.table;
	const title = titleOf( columns, step );
	const added = step.formula
		? __( 'Formula', 'rowferry' )
		: __( 'Fixed value', 'rowferry' );
	const note = step.column < 0 ? added : step.field.label;

	return {
		content: (
			<>
				<bdi>{ shorten( title ) }</bdi>{ ' ' }
				{ note.toLowerCase() !== title.toLowerCase() && (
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

/** A row's cell in one of the grid's columns. */
export function bodyCell(
	review: Review,
	schema: Schema,
	row: ReviewedRow,
	index: number
) {
	const { steps } = review.recipe;
	const step = steps[ index ];

	if ( index === CHANGES ) {
		return changesCell( row, review.recipe, schema );
	}

	const named = nameField( review.mapping.target, schema.fields );

	if ( index === NAME || ! step ) {
		// Where a target has no field for a name, the first cell tells new rows apart.
		const [ first ] = named ? [] : steps;
		const cell = first && viewCell( row, first, review.recipe ).text;

		return {
			className: 'is-from-default',
			content: <bdi>{ shorten( nameOnSite( row ) ?? cell ?? '' ) }</bdi>,
		};
	}

	const name = step.field.name === named?.name && nameOnSite( row );

	return fileCell( review, row, step, name || wordBlank( row, step ) );
}

function wordBlank( { plan }: ReviewedRow, { field }: Step ): string {
	return plan.effects?.[ `blank ${ field.name }` ] === undefined
		? ''
		: __( 'keeps its value', 'rowferry' );
}

function fileCell(
	review: Review,
	row: ReviewedRow,
	step: Step,
	forBlank: string
) {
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
			text === '' && ! change && 'is-blank',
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
					<bdi>{ shorten( text || forBlank ) }</bdi>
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
