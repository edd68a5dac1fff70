import { __ } from '@wordpress/i18n';
import type { Field } from '../../api/types';
import { LinkButton } from '../../components/controls';
import {
	activeFilters,
	comparisonOf,
	CONDITION,
	takesValue,
} from '../../export/filters';
import { FilterControl } from './filter-control';
import type { DraftProps } from './use-draft';

const META = 'meta:';

export function FilterFields( {
	offer,
	draft: { filters },
	edit,
}: DraftProps ) {
	if ( offer.filters.length === 0 ) {
		return null;
	}

	const [ key, compare, value ] = CONDITION.map( ( part ) =>
		offer.filters.find( ( { name } ) => name === part )
	);
	const comparison = comparisonOf( filters, offer.filters );
	const bind = ( filter: Field ) => ( {
		filter,
		value: filters[ filter.name ] ?? '',
		onChange: ( text: string ) =>
			edit( ( draft ) => ( {
				filters: { ...draft.filters, [ filter.name ]: text },
			} ) ),
	} );

	return (
		<section
			className="rowferry-part"
			aria-label={ __( 'Filters', 'rowferry' ) }
		>
			<header>
				<h3>{ __( 'Filters', 'rowferry' ) }</h3>
				{ Object.keys( activeFilters( filters, offer.filters ) )
					.length > 0 && (
					<LinkButton
						onClick={ () => edit( () => ( { filters: {} } ) ) }
					>
						{ __( 'Clear filters', 'rowferry' ) }
					</LinkButton>
				) }
			</header>
			<div className="rowferry-fields">
				{ offer.filters
					.filter( ( { name } ) => ! CONDITION.includes( name ) )
					.map( ( filter ) => (
						<FilterControl
							key={ filter.name }
							{ ...bind( filter ) }
						/>
					) ) }
				{ key && (
					<>
						<FilterControl
							{ ...bind( withMetaKeys( key, offer.fields ) ) }
						/>
						{ filters.key && compare && (
							<FilterControl
								{ ...bind( compare ) }
								value={ comparison }
								required
							/>
						) }
						{ filters.key && value && takesValue( comparison ) && (
							<FilterControl { ...bind( value ) } />
						) }
					</>
				) }
			</div>
		</section>
	);
}

function withMetaKeys( key: Field, fields: Field[] ): Field {
	const choices = fields
		.filter( ( { name } ) => name.startsWith( META ) )
		.map( ( { name } ) => ( {
			value: name.slice( META.length ),
			label: '',
		} ) );

	return key.type === 'text' && key.choices.length === 0
		? { ...key, choices }
		: key;
}
