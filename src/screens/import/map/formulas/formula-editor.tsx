import { TextareaControl } from '@wordpress/components';
import { useLayoutEffect, useRef } from '@wordpress/element';
import { __ } from '@wordpress/i18n';
import type { Choice, Field } from '../../../../api/types';
import { Select, Text } from '../../../../components/controls';
import type { Row } from '../../../../formats/csv/table';
import { parseFormula } from '../../../../recipe/formula/parse';
import {
	isPlaceholder,
	type Call,
	type Placeholder,
} from '../../../../recipe/formula/syntax';
import { writePlaceholder } from '../../../../recipe/formula/write';
import { ColumnButtons } from './column-buttons';
import { ColumnSteps } from './column-steps';
import { MistakeNote } from './mistake-note';

// Each has a menu with examples. A longer formula is typed or pasted.
const COLUMNS_WITH_STEPS = 20;

interface Props {
	field?: Field;
	/** The values that the field allows, if it has a list of them. */
	choices?: Choice[];
	formula: string;
	headers: string[];
	/** Rows for the examples, without their secrets. */
	rows: Row[];
	onChange: ( formula: string ) => void;
}

/** A formula as text, with the buttons and menus that write it. */
export function FormulaEditor( props: Props ) {
	const { field, choices, formula, headers, rows, onChange } = props;
	const box = useRef< HTMLDivElement >( null );
	// Where the caret goes after an insertion.
	const caret = useRef< number >();
	// Until the user has been in the input, its caret is at the start and means nothing.
	const hasCaret = useRef( false );
	const parsed = parseFormula( formula, headers );
	const placeholders = Array.isArray( parsed )
		? parsed.filter( isPlaceholder )
		: [];
	const input = () =>
		box.current?.querySelector< HTMLInputElement >( 'textarea, input' );
	const control = {
		label: __( 'Value', 'rowferry' ),
		value: formula,
		onChange,
	};

	useLayoutEffect( () => {
		if ( caret.current !== undefined ) {
			input()?.focus();
			input()?.setSelectionRange( caret.current, caret.current );
			caret.current = undefined;
		}
	} );

	function insert( text: string ) {
		const selected = hasCaret.current ? input() : undefined;
		const from = selected?.selectionStart ?? formula.length;
		const to = selected?.selectionEnd ?? formula.length;
		// Inside another column's braces, it would be a mistake.
		const inside = placeholders.find(
			( { start, end } ) => from > start && from < end
		);
		const before = formula.slice( 0, inside?.end ?? from ) + text;

		caret.current = before.length;
		onChange( before + formula.slice( Math.max( inside?.end ?? 0, to ) ) );
	}

	function setCalls( { column, start, end }: Placeholder, calls: Call[] ) {
		const written = writePlaceholder( column, calls, headers );

		hasCaret.current = false;
		onChange( formula.slice( 0, start ) + written + formula.slice( end ) );
	}

	return (
		<>
			{ !! choices?.length && placeholders.length === 0 && (
				<Select
					label={ __( 'The same for every row', 'rowferry' ) }
					value={
						choices.find( ( { value } ) => value === formula )
							?.value
					}
					prompt={ __( 'Choose…', 'rowferry' ) }
					options={ choices }
					onChange={ onChange }
				/>
			) }
			<div
				ref={ box }
				className="rowferry-formula__text"
				onFocus={ () => ( hasCaret.current = true ) }
			>
				{ field?.secret ? (
					<Text { ...control } type="password" autoComplete="off" />
				) : (
					<TextareaControl
						__nextHasNoMarginBottom
						rows={ 2 }
						spellCheck={ false }
						placeholder={ __(
							'Type a text, insert columns, or both',
							'rowferry'
						) }
						{ ...control }
					/>
				) }
				<div aria-live="polite">
					{ ! Array.isArray( parsed ) && ! field?.secret && (
						<MistakeNote
							{ ...{ formula, headers, onChange } }
							mistake={ parsed }
						/>
					) }
				</div>
			</div>
			<ColumnButtons
				headers={ headers }
				marks={ marksFor( field ) }
				onInsert={ insert }
			/>
			{ placeholders
				.slice( 0, COLUMNS_WITH_STEPS )
				.map( ( each, index ) => (
					<ColumnSteps
						key={ index }
						placeholder={ each }
						headers={ headers }
						cells={
							rows.find( ( { cells } ) =>
								cells[ each.column ]?.trim()
							)?.cells ?? []
						}
						onChange={ ( calls ) => setCalls( each, calls ) }
					/>
				) ) }
		</>
	);
}

function marksFor( field?: Field ): [ string, string ][] {
	const next: [ string, string ] = [ __( 'Next item |', 'rowferry' ), ' | ' ];

	if ( field?.type === 'paths' ) {
		return [ [ __( 'Level below >', 'rowferry' ), ' > ' ], next ];
	}
	return field?.type === 'names' ? [ next ] : [];
}
