import { _x, sprintf } from '@wordpress/i18n';
import type { Encoding, EncodingGroup } from '../formats/csv/encodings';

export function nameEncoding( { group, title }: Encoding ): string {
	const groups: Record< EncodingGroup, string > = {
		unicode: _x( 'Unicode', 'encodings', 'rowferry' ),
		western: _x( 'Western European', 'encodings', 'rowferry' ),
		'united-states': _x( 'United States', 'encodings', 'rowferry' ),
		portuguese: _x( 'Portuguese', 'encodings', 'rowferry' ),
		nordic: _x( 'Nordic', 'encodings', 'rowferry' ),
		central: _x( 'Central European', 'encodings', 'rowferry' ),
		romanian: _x( 'Romanian', 'encodings', 'rowferry' ),
		south: _x( 'South European', 'encodings', 'rowferry' ),
		celtic: _x( 'Celtic', 'encodings', 'rowferry' ),
		baltic: _x( 'Baltic', 'encodings', 'rowferry' ),
		turkish: _x( 'Turkish', 'encodings', 'rowferry' ),
		cyrillic: _x( 'Cyrillic', 'encodings', 'rowferry' ),
		greek: _x( 'Greek', 'encodings', 'rowferry' ),
		hebrew: _x( 'Hebrew', 'encodings', 'rowferry' ),
		arabic: _x( 'Arabic', 'encodings', 'rowferry' ),
		vietnamese: _x( 'Vietnamese', 'encodings', 'rowferry' ),
		thai: _x( 'Thai', 'encodings', 'rowferry' ),
		japanese: _x( 'Japanese', 'encodings', 'rowferry' ),
		'simplified-chinese': _x(
			'Simplified Chinese',
			'encodings',
			'rowferry'
		),
		'traditional-chinese': _x(
			'Traditional Chinese',
			'encodings',
			'rowferry'
		),
		korean: _x( 'Korean', 'encodings', 'rowferry' ),
	};

	return sprintf(
		/* translators: 1: A script or region such as Cyrillic, 2: An encoding such as KOI8-R. */
		_x( '%1$s (%2$s)', 'encodings', 'rowferry' ),
		groups[ group ],
		title
	);
}
