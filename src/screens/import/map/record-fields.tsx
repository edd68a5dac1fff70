import { __, _n, sprintf } from '@wordpress/i18n';
import type { ReactNode } from 'react';
import type { Field, Problem, Schema } from '../../../api/types';
import { formatNumber, shorten } from '../../../components/format';
import { appliesTo } from '../../../recipe/mapping';
import type { Recipe } from '../../../recipe/recipe';
import type { PreviewCell } from '../../../review/preview';
import { noteListMode } from './lists/list-mode';
import { StoredValue } from './stored-value';

const MAX_FIELDS = 100;
const MAX_LENGTH = 240;

interface Props {
	/** One for each step of the recipe. */
	cells: PreviewCell[];
	recipe: Recipe;
	schema: Schema;
}

/** The fields that a row writes, and those that a new record gets without the row. */
export function RecordFields( { cells, recipe, schema }: Props ) {
	const { steps, settings } = recipe;
	const written = steps.map( ( { field }, index ) => ( {
		field,
		value: '',
		...cells[ index ],
	} ) );
	// A date can also be given in UTC, in the field of the same name with `_gmt`.
	const isGiven = ( { name }: Field ) =>
		written.some(
			( { field, value, problem } ) =>
				[ name, `${ name }_gmt` ].includes( field.name ) &&
				( value !== '' || problem )
		);
	const defaults = schema.fields.flatMap( ( field ) => {
		const applies =
			settings.mode !== 'update' && appliesTo( field, settings.type );
		const text = applies && wordDefault( field, recipe );

		return text && ! isGiven( field ) ? [ { field, text } ] : [];
	} );
	// In the target's order, which starts with the title or name. Custom fields follow in the file's.
	const placeOf = ( { field }: { field: Field } ) => {
		const place = schema.fields.indexOf( field );

		return place < 0 ? schema.fields.length : place;
	};
	const shown = [ ...written ]
		.sort( ( one, other ) => placeOf( one ) - placeOf( other ) )
		.filter( ( { problem }, index ) => index < MAX_FIELDS || problem );
	const more = written.length - shown.length;

	return (
		<>
			<dl>
				{ shown.map( ( { field, value, problem }, index ) => (
					<Entry key={ index } field={ field }>
						{ problem?.severity !== 'error' && (
							<StoredValue
								value={ value }
								field={ field }
								schema={ schema }
								length={ MAX_LENGTH }
							/>
						) }
						{ value !== '' && settings.lists?.[ field.name ] && (
							<div className="rowferry-quiet">
								{ noteListMode( settings, field.name ) }
							</div>
						) }
						{ problem && <ProblemText problem={ problem } /> }
					</Entry>
				) ) }
			</dl>
			{ more > 0 && (
				<p className="rowferry-quiet">
					{ sprintf(
						/* translators: %s: A number of fields. */
						_n(
							'And %s more field.',
							'And %s more fields.',
							more,
							'rowferry'
						),
						formatNumber( more )
					) }
				</p>
			) }
			{ defaults.length > 0 && (
				<>
					<h4>{ __( 'A new record also gets', 'rowferry' ) }</h4>
					<dl>
						{ defaults.map( ( { field, text } ) => (
							<Entry key={ field.name } field={ field }>
								{ text }
							</Entry>
						) ) }
					</dl>
				</>
			) }
		</>
	);
}

function Entry( { field, children }: { field: Field; children: ReactNode } ) {
	return (
		<div>
			<dt>
				<bdi>{ shorten( field.label, 60 ) }</bdi>
			</dt>
			<dd>
				<div dir="auto">{ children }</div>
			</dd>
		</div>
	);
}

export function ProblemText( { problem }: { problem: Problem } ) {
	return (
		<p className={ `rowferry-problem is-${ problem.severity }` }>
			{ problem.message }
		</p>
	);
}

function wordDefault( field: Field, { options, settings }: Recipe ) {
	const option = options.find( ( { fills } ) => fills === field.name );

	if ( ! option ) {
		return field.when_new;
	}

	const chosen = option.choices.find(
		( { value } ) => value === settings.options[ option.name ]
	);

	return ( chosen ?? option.choices[ 0 ] )?.label;
}
