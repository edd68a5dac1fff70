import { __, sprintf } from '@wordpress/i18n';
import type { Gap } from '../recipe/gaps';

export function wordGap( gap: Gap ): string {
	switch ( gap.code ) {
		case 'nothing-mapped':
			return __( 'No column is mapped to a field yet.', 'rowferry' );
		case 'mapped-twice':
			return sprintf(
				/* translators: 1: A column's header, 2: Another column's header. */
				__(
					'“%1$s” and “%2$s” are mapped to the same field. Leave one out.',
					'rowferry'
				),
				gap.columns[ 0 ],
				gap.columns[ 1 ]
			);
		case 'no-meta-key':
			return sprintf(
				/* translators: %s: A column's header. */
				__( 'Name the custom field for “%s”.', 'rowferry' ),
				gap.column
			);
		case 'bad-pattern':
			return sprintf(
				/* translators: %s: A column's header. */
				__(
					'The pattern for “%s” is not a regular expression. Check its brackets, and put a backslash before a sign that stands for itself.',
					'rowferry'
				),
				gap.column
			);
		case 'complex-pattern':
			return sprintf(
				/* translators: %s: A column's header. */
				__(
					'The pattern for “%s” is too complex to check. Use smaller counts in braces, or set a maximum length instead.',
					'rowferry'
				),
				gap.column
			);
		case 'unshared-pattern':
			return sprintf(
				/* translators: %s: A column's header. */
				__(
					'WP-CLI cannot check the pattern for “%s” as this page does. Use only classes, groups, counts and look-around of a fixed length, without back-references, names, flags or \\u, and put a backslash before a sign that stands for itself.',
					'rowferry'
				),
				gap.column
			);
		case 'bad-range':
			return sprintf(
				/* translators: %s: A column's header. */
				__(
					'The lowest number for “%s” is above the highest.',
					'rowferry'
				),
				gap.column
			);
		case 'fixed-unnamed':
			return __(
				'Name the field of each fixed value, or remove it.',
				'rowferry'
			);
		case 'fixed-blank':
			return sprintf(
				/* translators: %s: The name of a field. */
				__( 'Give “%s” its fixed value, or remove it.', 'rowferry' ),
				gap.field
			);
		case 'fixed-twice':
			return sprintf(
				/* translators: %s: The name of a field. */
				__(
					'“%s” is filled twice. Remove its fixed value.',
					'rowferry'
				),
				gap.field
			);
		case 'missing-field':
			return sprintf(
				/* translators: %s: The name of a field. */
				__(
					'New records need “%s”. Map a column to it, give it a fixed value, or only update.',
					'rowferry'
				),
				gap.field
			);
		case 'nothing-to-create':
			return __(
				'These columns are not enough to create a record. Map one that says what it is, such as its title or name, or only update.',
				'rowferry'
			);
		case 'no-match':
			return __(
				'To update, choose a mapped field to match rows on.',
				'rowferry'
			);
		case 'whose-ids':
			return __(
				'Nothing in the file shows whether its IDs are this site’s. Say where they come from.',
				'rowferry'
			);
		case 'decimal':
			return sprintf(
				/* translators: 1: A column's header, 2: A number such as 1,234. */
				__(
					'The numbers in “%1$s”, such as %2$s, can be read in two ways. Choose their decimal mark.',
					'rowferry'
				),
				gap.column,
				gap.example
			);
		case 'date-order':
			return sprintf(
				/* translators: 1: A column's header, 2: A date such as 04/03/2024. */
				__(
					'The dates in “%1$s”, such as %2$s, can be read in more than one way. Choose their order.',
					'rowferry'
				),
				gap.column,
				gap.example
			);
	}
}

export function wordShopFile(): string {
	return __(
		'This is a shop’s product file. Rowferry imports names, descriptions, categories and a first image, but does not handle prices, stock or variations. Use the shop’s own importer for those.',
		'rowferry'
	);
}
