import { __ } from '@wordpress/i18n';
import type { Field, Filters } from '../../api/types';
import { Button } from '../../components/controls';
import type { Offer } from '../../export/draft';
import {
	activeFilters,
	comparisonOf,
	CONDITION,
	takesValue,
} from '../../export/filters';
import { FilterControl } from './filter-control';
import type { Edit } from './use-draft';

const META = 'meta:';

interface Props {
	offer: Offer;
	filters: Filters;
	edit: Edit;
}

export function FilterFields( { offer, filters, edit }: Props ) {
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
					<Button
						variant="link"
						onClick={ () => edit( () => ( { filters: {} } ) ) }
					>
						{ __( 'Clear filters', 'rowferry' ) }
					</Button>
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
