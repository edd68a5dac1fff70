import { __, sprintf } from '@wordpress/i18n';
import { optionsOf, Select } from '../../../components/controls';
import { Message } from '../../../components/message';
import { DELIMITERS } from '../../../formats/csv/dialect';
import { ENCODINGS } from '../../../formats/csv/encodings';
import type { ReadOptions, Table } from '../../../formats/csv/table';
import { nameEncoding } from '../../../messages/encodings';
import { nameDelimiter } from '../../../messages/reading';
import { FIRST_NOTES, readingNotes } from './reading-notes';

const HEADER_ROWS = 30;

// By the quote character, followed by how it is escaped.
const QUOTINGS: Record< string, string > = {
	'"double': __( 'Double: "a ""b"" c"', 'rowferry' ),
	'"backslash': __( 'Double: "a \\"b\\" c"', 'rowferry' ),
	"'double": __( "Single: 'a ''b'' c'", 'rowferry' ),
	"'backslash": __( "Single: 'a \\'b\\' c'", 'rowferry' ),
	'': __( 'None: they are ordinary text', 'rowferry' ),
};

interface Props {
	table: Table;
	options: ReadOptions;
	onChange: ( options: ReadOptions ) => void;
}

/** The controls that overrule what was guessed about the file. */
export function Reading( { table, options, onChange }: Props ) {
	const set = ( change: ReadOptions ) =>
		onChange( { ...options, ...change } );
	const delimiters = [ ...new Set( [ ...DELIMITERS, table.delimiter ] ) ];
	const headerRows = Array.from(
		{ length: Math.max( HEADER_ROWS, table.headerRow ?? 0 ) },
		( _, index ) => String( index + 1 )
	);

	return (
		<>
			{ readingNotes( table )
				.slice( FIRST_NOTES )
				.map( ( note, index ) => (
					<Message key={ index } status="warning" text={ note } />
				) ) }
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
					options={ optionsOf( delimiters, nameDelimiter ) }
					onChange={ ( delimiter ) => set( { delimiter } ) }
				/>
				<Select
					label={ __( 'Quotes', 'rowferry' ) }
					value={ table.quote && table.quote + table.escape }
					options={ QUOTINGS }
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
					options={ optionsOf(
						[ '', ...headerRows ],
						nameHeaderRow
					) }
					onChange={ ( row ) =>
						set( { headerRow: row ? Number( row ) : null } )
					}
				/>
			</div>
		</>
	);
}

function nameHeaderRow( row: string ): string {
	if ( row === '' ) {
		return __( 'None: every row is data', 'rowferry' );
	}
	/* translators: %d: The number of a row. */
	return sprintf( __( 'Row %d', 'rowferry' ), Number( row ) );
}
