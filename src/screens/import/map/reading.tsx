import { useState } from '@wordpress/element';
import { __, sprintf } from '@wordpress/i18n';
import { Select } from '../../../components/controls';
import { Message } from '../../../components/message';
import { DELIMITERS } from '../../../formats/csv/dialect';
import { ENCODINGS } from '../../../formats/csv/encodings';
import type { ReadOptions, Table } from '../../../formats/csv/table';
import { nameEncoding } from '../../../messages/encodings';
import {
	nameDelimiter,
	wordEncodingGuess,
	wordReadProblem,
} from '../../../messages/reading';

const HEADER_ROWS = 30;
const MAX_WARNINGS = 6;

interface Props {
	table: Table;
	options: ReadOptions;
	onChange: ( options: ReadOptions ) => void;
}

/** What was guessed about the file, and the controls to overrule it. They start open when a guess was close. */
export function Reading( { table, options, onChange }: Props ) {
	const unsure = table.warnings.some(
		( { code } ) => code === 'encoding-unsure'
	);
	const [ doubtful ] = useState(
		table.encodingGuessed ||
			table.warnings.some( ( { code } ) =>
				/-unsure$|^no-header$|^one-column$/.test( code )
			)
	);
	const set = ( change: ReadOptions ) =>
		onChange( { ...options, ...change } );
	const headerRows = Array.from(
		{ length: Math.max( HEADER_ROWS, table.headerRow ?? 0 ) },
		( _, index ) => index + 1
	);

	return (
		<div className="rowferry-stack">
			{ table.encodingGuessed && ! unsure && (
				<Message
					status="info"
					text={ wordEncodingGuess(
						table.encoding,
						table.encodingExample ?? ''
					) }
				/>
			) }
			{ table.warnings
				.slice( 0, MAX_WARNINGS )
				.map( ( warning, index ) => (
					<Message
						key={ index }
						status="warning"
						text={ wordReadProblem( warning ) }
					/>
				) ) }
			<details open={ doubtful }>
				<summary>{ __( 'How the file is read', 'rowferry' ) }</summary>
				<div className="rowferry-fields">
					<Select
						label={ __( 'Encoding', 'rowferry' ) }
						value={ table.encoding }
						options={ ENCODINGS.map( ( encoding ) => ( {
							value: encoding.name,
							label: nameEncoding( encoding ),
						} ) ) }
						onChange={ ( encoding ) => set( { encoding } ) }
					/>
					<Select
						label={ __( 'Separator', 'rowferry' ) }
						value={ table.delimiter }
						options={ [
							...new Set( [ ...DELIMITERS, table.delimiter ] ),
						].map( ( value ) => ( {
							value,
							label: nameDelimiter( value ),
						} ) ) }
						onChange={ ( delimiter ) => set( { delimiter } ) }
					/>
					<Select
						label={ __( 'Quotes', 'rowferry' ) }
						value={ table.quote && table.quote + table.escape }
						options={ [
							{
								value: '"double',
								label: __( 'Double: "a ""b"" c"', 'rowferry' ),
							},
							{
								value: '"backslash',
								label: __(
									'Double: "a \\"b\\" c"',
									'rowferry'
								),
							},
							{
								value: "'double",
								label: __( "Single: 'a ''b'' c'", 'rowferry' ),
							},
							{
								value: "'backslash",
								label: __(
									"Single: 'a \\'b\\' c'",
									'rowferry'
								),
							},
							{
								value: '',
								label: __(
									'None: they are ordinary text',
									'rowferry'
								),
							},
						] }
						onChange={ ( value ) =>
							set( {
								quote: value.slice( 0, 1 ),
								escape: value.endsWith( 'backslash' )
									? 'backslash'
									: 'double',
							} )
						}
					/>
					<Select
						label={ __( 'Header', 'rowferry' ) }
						value={ String( table.headerRow ?? '' ) }
						options={ [
							{
								value: '',
								label: __(
									'None: every row is data',
									'rowferry'
								),
							},
							...headerRows.map( ( row ) => ( {
								value: String( row ),
								label: sprintf(
									/* translators: %d: The number of a row. */
									__( 'Row %d', 'rowferry' ),
									row
								),
							} ) ),
						] }
						onChange={ ( value ) =>
							set( {
								headerRow:
									value === '' ? null : Number( value ),
							} )
						}
					/>
				</div>
			</details>
		</div>
	);
}
