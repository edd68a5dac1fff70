import type { Formula } from './compile-formula';
import { computedColumn } from './computed';
import { withhold } from './fixes';
import { isPlaceholder } from './formula/syntax';
import type { Column, Mapping } from './mapping';
import { columnsOf, type Recipe, type Step } from './recipe';

/** The file's columns that hold a secret, such as a password. So do those that only the formula of a secret reads. */
export function secretColumns( steps: Step[] ): number[] {
	const readBy = ( isSecret: boolean ) =>
		steps
			.filter( ( { field } ) => field.secret === isSecret )
			.flatMap( columnsOf );
	const mapped = steps.flatMap( ( { field, column } ) =>
		field.secret ? column : []
	);
	const open = readBy( false );

	return readBy( true ).filter(
		( column ) => mapped.includes( column ) || ! open.includes( column )
	);
}

/** The mapping without any secret. Null marks where one was, so that the rows which relied on it are refused. */
export function storable( mapping: Mapping, { steps, only }: Recipe ): Mapping {
	const secrets = steps.filter( ( { field } ) => field.secret );

	if ( secrets.length === 0 ) {
		return mapping;
	}

	const columns = secretColumns( steps );
	const fields = secrets.map( ( { field } ) => field.name );

	return {
		...mapping,
		columns: mapping.columns.map( ( column, index ) =>
			columns.includes( index ) ? withoutSecrets( column ) : column
		),
		fixed: mapping.fixed?.map( ( entry ) =>
			fields.includes( entry.field ) ? { ...entry, value: null } : entry
		),
		computed: mapping.computed?.map( ( entry, index ) => {
			const step = secrets.find(
				( { column } ) => column === computedColumn( index )
			);
			const isKept = step?.formula && ! hasOwnText( step.formula );

			return step
				? {
						...withoutSecrets( entry ),
						formula: isKept ? entry.formula : null,
					}
				: entry;
		} ),
		only: mapping.only?.map( ( condition, index ) =>
			columns.includes( only[ index ]?.column ?? -1 )
				? { ...condition, value: '' }
				: condition
		),
		fixes: mapping.fixes && withhold( mapping.fixes, columns ),
	};
}

function withoutSecrets< Choices extends Column >( choices: Choices ): Choices {
	return {
		...choices,
		// Empty, it is still refused as a table on a secret.
		values: choices.values && {},
		default: choices.default === undefined ? undefined : null,
		rules: choices.rules && { ...choices.rules, allowed: undefined },
	};
}

// A formula of only columns and steps gives nothing away.
function hasOwnText( { parts, isValid }: Formula ): boolean {
	return (
		! isValid ||
		parts.some(
			( part ) =>
				! isPlaceholder( part ) ||
				part.calls.some( ( { args } ) =>
					args.some( ( argument ) => typeof argument === 'string' )
				)
		)
	);
}
