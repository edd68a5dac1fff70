import { useRef } from '@wordpress/element';
import { __, sprintf } from '@wordpress/i18n';
import { Button, optionsOf, Select } from '../../../../components/controls';
import { shorten } from '../../../../components/format';
import {
	STEPS,
	type Argument,
	type Call,
	type Placeholder,
} from '../../../../recipe/formula/syntax';
import { ArgumentInput } from './argument-input';
import {
	callsFor,
	describeStep,
	groupCalls,
	OFFERS,
	tryCalls,
	type Offered,
} from './step-list';

// What the steps do without the arguments that may be left out.
const IMPLIED: Record< string, string[] > = {
	truncate: [ '50', '...' ],
	round: [ '0' ],
};

interface Props {
	placeholder: Placeholder;
	headers: string[];
	/** A row for the examples. */
	cells: string[];
	onChange: ( calls: Call[] ) => void;
}

/** The steps that one column of a formula goes through. */
export function ColumnSteps( {
	placeholder,
	headers,
	cells,
	onChange,
}: Props ) {
	const { column, calls } = placeholder;
	const box = useRef< HTMLDivElement >( null );
	const header = shorten( headers[ column ] ?? '', 40 );
	const text = tryCalls( placeholder, cells );
	const names = Object.keys( OFFERS ) as Offered[];

	function renderStep( group: Call[], index: number ) {
		const { label, inputs = [] } =
			OFFERS[ group.at( -1 )?.name as Offered ];
		const slots = group.flatMap( ( call ) =>
			STEPS[ call.name ].takes.map( ( kind, at ) => ( {
				call,
				kind,
				at,
			} ) )
		);

		return (
			<div
				className="rowferry-formula__step"
				key={ `${ index } of ${ calls.length }` }
				role="group"
				aria-label={ label }
			>
				<strong>{ label }</strong>
				{ slots.map( ( { call, kind, at }, slot ) => {
					const value = argumentsOf( call )[ at ] ?? '';
					const takesColumn =
						kind === 'number' ||
						call.name === 'default' ||
						typeof value === 'number';

					return (
						<ArgumentInput
							key={ slot }
							label={ inputs[ slot ] ?? '' }
							kind={ kind }
							value={ value }
							headers={ takesColumn ? headers : undefined }
							onChange={ ( next ) =>
								setArgument( call, at, next )
							}
						/>
					);
				} ) }
				<Button variant="tertiary" onClick={ () => remove( group ) }>
					{ __( 'Remove step', 'rowferry' ) }
				</Button>
			</div>
		);
	}

	// The button that had the focus goes with its step.
	function remove( group: Call[] ) {
		const menus = box.current?.querySelectorAll( 'select' ) ?? [];

		[ ...menus ].at( -1 )?.focus();
		onChange( calls.filter( ( call ) => ! group.includes( call ) ) );
	}

	function setArgument( call: Call, at: number, value: Argument ) {
		const args = argumentsOf( call ).map( ( old, index ) =>
			index === at ? value : old
		);

		onChange(
			calls.map( ( other ) =>
				other === call ? { ...call, args } : other
			)
		);
	}

	return (
		<div className="rowferry-formula__column">
			<bdi>{ header }</bdi>
			<div ref={ box }>
				{ groupCalls( calls ).map( renderStep ) }
				<Select
					label={ sprintf(
						/* translators: %s: A column's header. */
						__( 'Add a step to %s', 'rowferry' ),
						header
					) }
					hideLabelFromVision
					prompt={ __( 'Add a step…', 'rowferry' ) }
					options={ optionsOf( names, ( name ) =>
						describeStep( name, text )
					) }
					onChange={ ( name ) =>
						onChange( [
							...calls,
							...callsFor( name, text ?? '' ),
						] )
					}
				/>
			</div>
		</div>
	);
}

function argumentsOf( { name, args }: Call ): Argument[] {
	return STEPS[ name ].takes.map(
		( _, at ) => args[ at ] ?? IMPLIED[ name ]?.[ at ] ?? ''
	);
}
