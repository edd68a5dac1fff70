import { __, sprintf } from '@wordpress/i18n';
import {
	DATE_FORMATS,
	DECIMALS,
	DELIMITERS,
	type Format,
} from '../../api/types';
import { Button, Checkbox, Select } from '../../components/controls';
import {
	isSameFormat,
	languageTag,
	localFormat,
	OWN_FORMAT,
	sampleDate,
} from '../../export/format';
import { site } from '../shared/site';

const TAG = languageTag( site.locale );
const LOCAL_FORMAT = localFormat( site.locale );
const LANGUAGE =
	new Intl.DisplayNames( TAG, { type: 'language' } ).of( TAG ) ?? TAG;

export function FormatFields( {
	format,
	onChange,
}: {
	format: Format;
	onChange: ( format: Format ) => void;
} ) {
	const year = new Date().getFullYear();
	const delimiters = {
		',': __( 'Comma', 'rowferry' ),
		';': __( 'Semicolon', 'rowferry' ),
		'\t': __( 'Tab', 'rowferry' ),
	};
	const presets: [ string, Format ][] = [
		[ __( 'Rowferry’s own format', 'rowferry' ), OWN_FORMAT ],
		[
			sprintf(
				/* translators: %s: A language, such as "British English". */
				__( 'Spreadsheets in %s', 'rowferry' ),
				LANGUAGE
			),
			LOCAL_FORMAT,
		],
	];

	return (
		<details className="rowferry-format">
			<summary>
				{ __( 'File format', 'rowferry' ) }{ ' ' }
				<span className="rowferry-quiet">
					{ [
						delimiters[ format.delimiter ],
						sampleDate( format.date, year ),
						`12${ format.decimal }5`,
					].join( ' · ' ) }
				</span>
			</summary>
			<div className="rowferry-actions">
				{ presets.map( ( [ label, preset ] ) => (
					<Button
						key={ label }
						variant="secondary"
						aria-pressed={ isSameFormat( format, preset ) }
						onClick={ () => onChange( preset ) }
					>
						{ label }
					</Button>
				) ) }
			</div>
			<div className="rowferry-fields">
				<Select
					label={ __( 'Separator', 'rowferry' ) }
					value={ format.delimiter }
					options={ DELIMITERS.map( ( value ) => ( {
						value,
						label: delimiters[ value ],
					} ) ) }
					onChange={ ( delimiter ) =>
						onChange( { ...format, delimiter } )
					}
				/>
				<Select
					label={ __( 'Dates', 'rowferry' ) }
					value={ format.date }
					options={ DATE_FORMATS.map( ( value ) => ( {
						value,
						label: sampleDate( value, year ),
					} ) ) }
					onChange={ ( date ) => onChange( { ...format, date } ) }
				/>
				<Select
					label={ __( 'Decimal numbers', 'rowferry' ) }
					value={ format.decimal }
					options={ DECIMALS.map( ( value ) => ( {
						value,
						label: `12${ value }5`,
					} ) ) }
					onChange={ ( decimal ) =>
						onChange( { ...format, decimal } )
					}
				/>
			</div>
			{ format.decimal === ',' && (
				<p className="rowferry-quiet">
					{ __(
						'Custom fields that look like 12.5 are written as 12,5 too. Back on this site they keep their point; on another they arrive with the comma.',
						'rowferry'
					) }
				</p>
			) }
			<Checkbox
				label={ __( 'Start with a byte order mark (BOM)', 'rowferry' ) }
				help={ __(
					'Excel needs it to show accents. Some other programs stumble over it.',
					'rowferry'
				) }
				value={ format.bom }
				onChange={ ( bom ) => onChange( { ...format, bom } ) }
			/>
		</details>
	);
}
