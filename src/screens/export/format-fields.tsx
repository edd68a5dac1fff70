import { __, sprintf } from '@wordpress/i18n';
import { DATE_FORMATS, DECIMALS, type Format } from '../../api/types';
import { Button, Checkbox, optionsOf, Select } from '../../components/controls';
import {
	isSameFormat,
	languageTag,
	localFormat,
	OWN_FORMAT,
	sampleDate,
} from '../../export/format';
import { site } from '../shared/site';
import type { DraftProps } from './use-draft';

const TAG = languageTag( site.locale );
const LOCAL_FORMAT = localFormat( site.locale );
const LANGUAGE =
	new Intl.DisplayNames( TAG, { type: 'language' } ).of( TAG ) ?? TAG;

const showDate = ( date: Format[ 'date' ] ) =>
	sampleDate( date, new Date().getFullYear() );
const showDecimal = ( mark: string ) => `12${ mark }5`;

export function FormatFields( { draft: { format }, edit }: DraftProps ) {
	const set = ( change: Partial< Format > ) =>
		edit( () => ( { format: { ...format, ...change } } ) );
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
						showDate( format.date ),
						showDecimal( format.decimal ),
					].join( ' · ' ) }
				</span>
			</summary>
			<div className="rowferry-actions">
				{ presets.map( ( [ label, preset ] ) => (
					<Button
						key={ label }
						aria-pressed={ isSameFormat( format, preset ) }
						onClick={ () => set( preset ) }
					>
						{ label }
					</Button>
				) ) }
			</div>
			<div className="rowferry-fields">
				<Select
					label={ __( 'Separator', 'rowferry' ) }
					value={ format.delimiter }
					options={ delimiters }
					onChange={ ( delimiter ) => set( { delimiter } ) }
				/>
				<Select
					label={ __( 'Dates', 'rowferry' ) }
					value={ format.date }
					options={ optionsOf( DATE_FORMATS, showDate ) }
					onChange={ ( date ) => set( { date } ) }
				/>
				<Select
					label={ __( 'Decimal numbers', 'rowferry' ) }
					value={ format.decimal }
					options={ optionsOf( DECIMALS, showDecimal ) }
					onChange={ ( decimal ) => set( { decimal } ) }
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
				onChange={ ( bom ) => set( { bom } ) }
			/>
		</details>
	);
}
