import { _x } from '@wordpress/i18n';

export function nameDelimiter( delimiter: string ): string {
	const names: Record< string, string > = {
		',': _x( 'comma', 'delimiter', 'rowferry' ),
		';': _x( 'semicolon', 'delimiter', 'rowferry' ),
		'\t': _x( 'tab', 'delimiter', 'rowferry' ),
		'|': _x( 'pipe', 'delimiter', 'rowferry' ),
		':': _x( 'colon', 'delimiter', 'rowferry' ),
		' ': _x( 'space', 'delimiter', 'rowferry' ),
	};

	return names[ delimiter ] ?? delimiter;
}
