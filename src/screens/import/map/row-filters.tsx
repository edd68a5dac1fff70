import { useRef } from '@wordpress/element';
import { __, _n, sprintf } from '@wordpress/i18n';
import { Button } from '../../../components/controls';
import { formatNumber, shorten } from '../../../components/format';
import { isOwnHeader } from '../../../recipe/left-out';
import { setColumn, textField } from '../../../recipe/mapping';
import type { Step } from '../../../recipe/recipe';
import type { Condition, RowFilter } from '../../../recipe/row-filter';
import { secretHeaders } from '../../../recipe/shaping-gaps';
import type { Survey } from '../../../recipe/survey-result';
import { ColumnFormat, formatQuestion } from './column-format';
import type { MappingProps } from './match-fields';
import type { Preview } from './use-preview';
import { FilterLine } from './values/filter-line';

interface Props extends MappingProps {
	preview: Preview;
	/** Of the whole file, once it has been read. */
	surveyed?: Survey;
}

/** The filters that a row has to pass, and how many rows they leave. Without any, it is one button. */
export function RowFilters( { preview, surveyed, ...editing }: Props ) {
	const { headers, schema, mapping, onChange } = editing;
	const { only = [] } = mapping;
	const element = useRef< HTMLDivElement >( null );
	const secrets = secretHeaders( mapping, headers, schema );
	const offered = headers.filter(
		( header ) => ! isOwnHeader( header ) && ! secrets.includes( header )
	);
	const set = ( next: Condition[] ) =>
		onChange( { ...mapping, only: next.length > 0 ? next : undefined } );
	// Once the change is on the screen, the focus goes to the last control of a kind.
	const focusLast = ( selector: string ) =>
		window.setTimeout( () =>
			[
				...( element.current?.querySelectorAll< HTMLElement >(
					selector
				) ?? [] ),
			]
				.at( -1 )
				?.focus()
		);

	function add() {
		set( [
			...only,
			{ header: offered[ 0 ] ?? '', operator: '!=', value: '' },
		] );
		focusLast( '.rowferry-row-filter > span + * select' );
	}

	function remove( index: number ) {
		set( only.filter( ( _, at ) => at !== index ) );
		focusLast( 'button' );
	}

	return (
		<div
			ref={ element }
			className={ only.length > 0 ? 'rowferry-row-filters' : undefined }
		>
			{ preview.recipe.only.map( ( filter, index ) => (
				<FilterLine
					key={ index }
					number={ index + 1 }
					filter={ filter }
					offered={ offered }
					onChange={ ( changed ) =>
						set(
							only.map( ( each, at ) =>
								at === index ? changed : each
							)
						)
					}
					onRemove={ () => remove( index ) }
				>
					<FilterFormat
						{ ...editing }
						filter={ filter }
						preview={ preview }
					/>
				</FilterLine>
			) ) }
			<div className="rowferry-row-filters__end">
				<Button variant="tertiary" onClick={ add }>
					{ only.length > 0
						? __( 'Add a filter', 'rowferry' )
						: __( 'Only rows where…', 'rowferry' ) }
				</Button>
				<span role="status" className="rowferry-quiet">
					{ only.length > 0 && surveyed && wordRest( surveyed ) }
				</span>
			</div>
		</div>
	);
}

// Asks how a filter's numbers or dates are read, unless the column's own line does.
function FilterFormat(
	props: MappingProps & { filter: RowFilter; preview: Preview }
) {
	const { mapping, onChange, filter, preview } = props;
	const { column, scale, dateOrder, decimal } = filter;
	const choices = mapping.columns[ column ];
	const own = preview.recipe.steps.find( ( each ) => each.column === column );

	if (
		! scale ||
		! choices ||
		( own && formatQuestion( own, choices, preview.survey ) )
	) {
		return null;
	}

	const field = {
		...textField( '' ),
		type: scale === 'dates' ? 'date' : 'number',
	} as const;
	const step: Step = { column, field, dateOrder, decimal, separator: '|' };
	const question = formatQuestion( step, choices, preview.survey );

	return question ? (
		<div className={ `rowferry-mapping__question is-${ question }` }>
			<ColumnFormat
				header={ shorten( filter.header, 60 ) }
				step={ step }
				column={ choices }
				survey={ preview.survey }
				onChange={ ( next ) =>
					onChange( setColumn( mapping, column, next ) )
				}
			/>
		</div>
	) : null;
}

function wordRest( { rows, skipped = 0, incomparable = 0 }: Survey ): string {
	const left = rows - skipped - incomparable;
	const rest = sprintf(
		/* translators: 1: A number of rows, 2: The number of all rows. */
		_n(
			'%1$s of %2$s rows is left.',
			'%1$s of %2$s rows are left.',
			left,
			'rowferry'
		),
		formatNumber( left ),
		formatNumber( rows )
	);
	const doubt = sprintf(
		/* translators: %s: A number of rows. */
		_n(
			'%s cannot be compared.',
			'%s cannot be compared.',
			incomparable,
			'rowferry'
		),
		formatNumber( incomparable )
	);

	return incomparable > 0 ? `${ rest } ${ doubt }` : rest;
}
