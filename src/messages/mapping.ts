import { __, sprintf } from '@wordpress/i18n';
import type { Gap } from '../recipe/gaps';
import { wordMistakeAt } from './formulas';
import { wordNoColumn } from './shaping';

export function wordGap( gap: Gap ): string {
	if ( gap.code === 'formula' ) {
		return wordMistakeAt( gap );
	}
	if ( gap.code === 'filter-column' ) {
		return wordNoColumn( gap.column, gap.nearest );
	}

	const sentence: string = {
		'nothing-mapped': __(
			'No column is mapped to a field yet.',
			'rowferry'
		),
		'mapped-twice':
			/* translators: 1: A column's header, 2: Another column's header. */
			__(
				'“%1$s” and “%2$s” are mapped to the same field. Leave one out.',
				'rowferry'
			),
		'no-meta-key':
			/* translators: %s: A column's header. */
			__( 'Name the custom field for “%s”.', 'rowferry' ),
		'bad-pattern':
			/* translators: %s: A column's header. */
			__(
				'The pattern for “%s” is not a regular expression. Check its brackets, and put a backslash before a sign that stands for itself.',
				'rowferry'
			),
		'complex-pattern':
			/* translators: %s: A column's header. */
			__(
				'The pattern for “%s” is too complex to check. Use smaller counts in braces, or set a maximum length instead.',
				'rowferry'
			),
		'unshared-pattern':
			/* translators: %s: A column's header. */
			__(
				'WP-CLI cannot check the pattern for “%s” as this page does. Use only classes, groups, counts and look-around of a fixed length, without back-references, names, flags or \\u, and put a backslash before a sign that stands for itself.',
				'rowferry'
			),
		'bad-range':
			/* translators: %s: A column's header. */
			__(
				'The lowest number for “%s” is above the highest.',
				'rowferry'
			),
		'formula-secret':
			/* translators: %s: A column's header. */
			__(
				'“%s” holds a secret, which a formula would show in another field. Take that column out of the formula.',
				'rowferry'
			),
		'fixed-unnamed': __(
			'Choose the field of each formula or fixed value, or remove it.',
			'rowferry'
		),
		'fixed-blank':
			/* translators: %s: The name of a field. */
			__( 'Give “%s” a value, or remove it.', 'rowferry' ),
		'fixed-twice':
			/* translators: %s: The name of a field. */
			__(
				'“%s” is filled twice. Remove its formula or fixed value.',
				'rowferry'
			),
		'missing-field':
			/* translators: %s: The name of a field. */
			__(
				'New records need “%s”. Map a column to it, add it as a field, or only update.',
				'rowferry'
			),
		'nothing-to-create': __(
			'These columns are not enough to create a record. Map one that says what it is, such as its title or name, or only update.',
			'rowferry'
		),
		'no-match': __(
			'To update, choose a mapped field to match rows on.',
			'rowferry'
		),
		'whose-ids': __(
			'Nothing in the file shows whether its IDs are this site’s. Say where they come from.',
			'rowferry'
		),
		'same-keys':
			/* translators: 1: A column's header, 2: The text of a cell, 3: The same text, written otherwise. */
			__(
				'The value table for “%1$s” has both “%2$s” and “%3$s”, which mean the same cells. Remove one.',
				'rowferry'
			),
		'shaped-secret':
			/* translators: %s: A column's header. */
			__(
				'“%s” holds a secret, which a value table or a filter would show. Remove that.',
				'rowferry'
			),
		'not-custom':
			/* translators: %s: The name of a field. */
			__(
				'%s has a type of its own. Only a plain custom field can be stored as another.',
				'rowferry'
			),
		'no-html':
			/* translators: %s: A field's label. */
			__(
				'“%s” holds no HTML, so it cannot be read as plain text or Markdown. Choose HTML, which leaves its cells as they are.',
				'rowferry'
			),
		'no-blocks':
			/* translators: %s: A field's label. */
			__(
				'“%s” cannot be stored as blocks. Only the content of posts can.',
				'rowferry'
			),
		'filter-blank':
			/* translators: %s: A column's header. */
			__(
				'Say what “%s” has to contain, or remove that filter.',
				'rowferry'
			),
		'filter-value':
			/* translators: 1: A column's header, 2: What the user typed. */
			__(
				'Compare “%1$s” with a number or a date. “%2$s” is neither.',
				'rowferry'
			),
		decimal:
			/* translators: 1: A column's header, 2: A number such as 1,234. */
			__(
				'The numbers in “%1$s”, such as %2$s, can be read in two ways. Choose their decimal mark.',
				'rowferry'
			),
		'date-order':
			/* translators: 1: A column's header, 2: A date such as 04/03/2024. */
			__(
				'The dates in “%1$s”, such as %2$s, can be read in more than one way. Choose their order.',
				'rowferry'
			),
	}[ gap.code ];

	// The type of sprintf() allows values only for a literal sentence.
	return sprintf( sentence, ...( subjectsOf( gap ) as [] ) );
}

// What a gap's sentence names, in the order of its placeholders.
function subjectsOf( gap: Gap ): string[] {
	if ( 'columns' in gap ) {
		return gap.columns;
	}
	if ( 'keys' in gap ) {
		return [ gap.column, ...gap.keys ];
	}
	if ( 'column' in gap ) {
		return 'example' in gap ? [ gap.column, gap.example ] : [ gap.column ];
	}
	return 'field' in gap ? [ gap.field ] : [];
}

export function wordShopFile(): string {
	return __(
		'This is a shop’s product file. Rowferry imports names, descriptions, categories and a first image, but does not handle prices, stock or variations. Use the shop’s own importer for those.',
		'rowferry'
	);
}
