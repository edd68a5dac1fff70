import { withhold } from './fixes';
import type { Mapping } from './mapping';
import type { Recipe } from './recipe';

/** The mapping without any secret. Null marks where one was, so that the rows which relied on it are refused. */
export function storable( mapping: Mapping, { steps }: Recipe ): Mapping {
	const secrets = steps.filter( ( { field } ) => field.secret );

	if ( secrets.length === 0 ) {
		return mapping;
	}

	const columns = secrets.map( ( { column } ) => column );
	const fields = secrets.map( ( { field } ) => field.name );

	return {
		...mapping,
		columns: mapping.columns.map( ( column, index ) =>
			columns.includes( index )
				? {
						...column,
						default:
							column.default === undefined ? undefined : null,
						rules: column.rules && {
							...column.rules,
							allowed: undefined,
						},
					}
				: column
		),
		fixed: mapping.fixed?.map( ( entry ) =>
			fields.includes( entry.field ) ? { ...entry, value: null } : entry
		),
		fixes: mapping.fixes && withhold( mapping.fixes, columns ),
	};
}
