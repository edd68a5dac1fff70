import { __, sprintf } from '@wordpress/i18n';
import { LinkButton } from '../../../components/controls';
import { formatNumber, shorten } from '../../../components/format';
import { ShortList } from '../../../components/short-list';
import { nameCause, wordCause } from '../../../messages/causes';
import { labelOf, titleOf } from '../../../review/field-names';
import type { Filter } from '../../../review/filter';
import type { Cause } from '../../../review/row-state';
import { FilterButton } from './filter-button';
import { Remedy } from './remedy';
import { useReviewing } from './reviewing';

/** What stands out in the whole file. Each entry leads to its rows. */
export function Overview() {
	const { review, schema, onColumn } = useReviewing();
	const { causes, changes, additions } = review.totals;
	const having = ( severity: Cause[ 'severity' ] ) =>
		causes.filter( ( [ cause ] ) => cause.severity === severity );

	function renderCause( [ cause, rows ]: [ Cause, number ] ) {
		const step = review.recipe.steps.find(
			( { field } ) => field.name === cause.field
		);
		const column = step && titleOf( review.file.table.columns, step );
		// If most rows fail, the column's mapping is more likely wrong than its cells.
		const mostFail = cause.severity === 'error' && rows > review.size / 2;

		return (
			<>
				<FilterButton
					className={ `rowferry-filter is-${ cause.severity }` }
					leadsTo={ { by: 'cause', cause } }
				>
					{ wordCause(
						shorten( nameCause( cause ) ),
						rows,
						formatNumber( rows )
					) }{ ' ' }
					{ column && (
						<bdi className="rowferry-quiet">
							({ shorten( column, 30 ) })
						</bdi>
					) }
				</FilterButton>
				<Remedy cause={ cause } />
				{ mostFail && onColumn && step && step.column >= 0 && (
					<LinkButton onClick={ () => onColumn( step.column ) }>
						{ __( 'Leave out or remap the column…', 'rowferry' ) }
					</LinkButton>
				) }
			</>
		);
	}

	if ( causes.length + changes.length + additions.length === 0 ) {
		return null;
	}
	return (
		<div className="rowferry-overview">
			<ShortList
				title={ __( 'Problems that keep rows out', 'rowferry' ) }
				items={ having( 'error' ) }
				first={ 5 }
			>
				{ renderCause }
			</ShortList>
			<ShortList
				title={ __( 'What else will happen', 'rowferry' ) }
				items={ having( 'warning' ) }
				first={ 5 }
			>
				{ renderCause }
			</ShortList>
			<ShortList
				title={ __( 'Columns that update records', 'rowferry' ) }
				inline
				items={ changes }
				first={ 12 }
			>
				{ ( [ field, rows ] ) =>
					chip( labelOf( schema, field ), rows, {
						by: 'change',
						field,
					} )
				}
			</ShortList>
			{ review.recipe.steps.map( ( { field } ) => {
				const items = additions.filter(
					( [ addition ] ) => addition.field === field.name
				);

				return (
					<ShortList
						key={ field.name }
						title={ sprintf(
							/* translators: 1: The name of a field, such as Categories, 2: A number of terms. */
							__( '%1$s to create (%2$s)', 'rowferry' ),
							field.name === 'post_author'
								? __( 'Users', 'rowferry' )
								: field.label,
							formatNumber( items.length )
						) }
						inline
						items={ items }
						first={ 12 }
					>
						{ ( [ addition, rows ] ) =>
							chip( addition.path.join( ' › ' ), rows, {
								by: 'addition',
								addition,
							} )
						}
					</ShortList>
				);
			} ) }
		</div>
	);
}

// Something that rows have in common, with their number.
function chip( label: string, rows: number, leadsTo: Filter ) {
	return (
		<FilterButton className="rowferry-filter" leadsTo={ leadsTo }>
			<bdi>{ shorten( label ) }</bdi>{ ' ' }
			<span className="rowferry-quiet">{ formatNumber( rows ) }</span>
		</FilterButton>
	);
}
