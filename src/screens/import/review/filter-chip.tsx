import { formatNumber, shorten } from '../../../components/format';
import { ALL, type Filter } from '../../../review/filter';

interface Props {
	label: string;
	rows: number;
	leadsTo: Filter;
	pressed: boolean;
	onFilter: ( filter: Filter ) => void;
}

/** Something that rows have in common, with their number. */
export function FilterChip( {
	label,
	rows,
	leadsTo,
	pressed,
	onFilter,
}: Props ) {
	return (
		<button
			type="button"
			className="rowferry-filter"
			aria-pressed={ pressed }
			onClick={ () => onFilter( pressed ? ALL : leadsTo ) }
		>
			<bdi>{ shorten( label ) }</bdi>{ ' ' }
			<span className="rowferry-quiet">{ formatNumber( rows ) }</span>
		</button>
	);
}
