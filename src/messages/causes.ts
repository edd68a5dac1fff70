import { __, _n, sprintf } from '@wordpress/i18n';

// By the code of a problem. Each follows “212 rows: ”.
const LABELS: Record< string, string > = {
	ambiguous_key: __( 'key matches several records', 'rowferry' ),
	ambiguous_parent: __( 'parent could be one of several', 'rowferry' ),
	ambiguous_post: __( 'post could be one of several', 'rowferry' ),
	ambiguous_term: __( 'term could be one of several', 'rowferry' ),
	bad_bytes: __( 'unreadable characters', 'rowferry' ),
	blank_post: __( 'no title, content or excerpt', 'rowferry' ),
	blocked: __( 'blocked by a firewall', 'rowferry' ),
	charset: __( 'character that the database cannot store', 'rowferry' ),
	crashed: __( 'the server failed', 'rowferry' ),
	dates_disagree: __( 'local date and UTC date disagree', 'rowferry' ),
	duplicate_key: __( 'key appears twice', 'rowferry' ),
	exists: __( 'exists already', 'rowferry' ),
	fallback_author: __( 'fallback author is used', 'rowferry' ),
	filtered: __( 'WordPress will change the text', 'rowferry' ),
	flat_taxonomy: __( 'these terms have no parents', 'rowferry' ),
	forbidden: __( 'not allowed for your account', 'rowferry' ),
	further_value: __( 'adds a further value', 'rowferry' ),
	garbled_text: __( 'text looks garbled', 'rowferry' ),
	imported: __( 'imported already', 'rowferry' ),
	internal_key: __( 'key that WordPress keeps for itself', 'rowferry' ),
	internal_row: __( 'WordPress’s own bookkeeping', 'rowferry' ),
	invalid_boolean: __( 'not yes or no', 'rowferry' ),
	invalid_choice: __( 'value is not allowed', 'rowferry' ),
	invalid_date: __( 'not a date', 'rowferry' ),
	invalid_email: __( 'not an email address', 'rowferry' ),
	invalid_integer: __( 'not a whole number', 'rowferry' ),
	invalid_ip: __( 'not an IP address', 'rowferry' ),
	invalid_json: __( 'invalid JSON', 'rowferry' ),
	invalid_meta: __( 'invalid custom field', 'rowferry' ),
	invalid_number: __( 'not a number', 'rowferry' ),
	invalid_term: __( 'invalid term name', 'rowferry' ),
	invalid_text: __( 'invalid text', 'rowferry' ),
	invisible: __( 'invisible character', 'rowferry' ),
	left_out: __( 'left out by you', 'rowferry' ),
	new_id: __( 'will get a new ID', 'rowferry' ),
	no_match: __( 'nothing matches', 'rowferry' ),
	not_for_type: __( 'field does not apply to this type', 'rowferry' ),
	opaque_meta: __( 'custom field cannot be replaced', 'rowferry' ),
	out_of_range: __( 'number is out of range', 'rowferry' ),
	parent_elsewhere: __( 'parent belongs to another post', 'rowferry' ),
	parent_loop: __( 'would be its own ancestor', 'rowferry' ),
	password_dropped: __( 'password will be dropped', 'rowferry' ),
	php_damaged: __( 'damaged PHP array', 'rowferry' ),
	php_object: __( 'PHP object', 'rowferry' ),
	protected_meta: __( 'protected custom field', 'rowferry' ),
	published_now: __( 'will be published, not scheduled', 'rowferry' ),
	repeated_header: __( 'repeats the header', 'rowferry' ),
	required: __( 'required value is missing', 'rowferry' ),
	rounded: __( 'number looks rounded', 'rowferry' ),
	rows_in_cell: __( 'cell seems to hold other rows', 'rowferry' ),
	rule_allowed: __( 'not an allowed value', 'rowferry' ),
	rule_length: __( 'longer than your rule allows', 'rowferry' ),
	rule_max: __( 'number is too high', 'rowferry' ),
	rule_min: __( 'number is too low', 'rowferry' ),
	rule_number: __( 'not a number', 'rowferry' ),
	rule_pattern: __( 'does not match the pattern', 'rowferry' ),
	rule_required: __( 'required cell is blank', 'rowferry' ),
	rule_unique: __( 'value appears twice', 'rowferry' ),
	scheduled: __( 'will be scheduled', 'rowferry' ),
	secret_withheld: __( 'secret has to be typed again', 'rowferry' ),
	short_row: __( 'last cells are missing', 'rowferry' ),
	similar_meta: __( 'custom field differs only in case', 'rowferry' ),
	slug_changed: __( 'slug will be changed', 'rowferry' ),
	slug_taken: __( 'slug is taken', 'rowferry' ),
	sticky_password: __( 'sticky with a password', 'rowferry' ),
	stray_quote: __( 'stray quotation mark', 'rowferry' ),
	stripped: __( 'markup will be stripped', 'rowferry' ),
	term_exists: __( 'term exists already', 'rowferry' ),
	too_few_cells: __( 'too few cells', 'rowferry' ),
	too_large: __( 'too large for the server', 'rowferry' ),
	too_long: __( 'too long', 'rowferry' ),
	too_many_cells: __( 'too many cells', 'rowferry' ),
	total_row: __( 'looks like a total', 'rowferry' ),
	trashed: __( 'in the trash', 'rowferry' ),
	unclosed_quote: __( 'quotation mark is not closed', 'rowferry' ),
	unknown_author: __( 'unknown author', 'rowferry' ),
	unknown_parent: __( 'unknown parent', 'rowferry' ),
	unknown_post: __( 'unknown post', 'rowferry' ),
	unknown_record: __( 'unknown record', 'rowferry' ),
	unknown_template: __( 'unknown template', 'rowferry' ),
	unknown_type: __( 'unknown type', 'rowferry' ),
	unknown_user: __( 'user is not linked', 'rowferry' ),
	wrong_type: __( 'ID belongs to another type', 'rowferry' ),
};

/** Other plugins bring codes of their own, for which one row's message has to speak. */
export function nameCause( cause: { code: string; example: string } ): string {
	return Object.hasOwn( LABELS, cause.code )
		? ( LABELS[ cause.code ] ?? '' )
		: cause.example;
}

export function wordCause(
	label: string,
	rows: number,
	formatted: string
): string {
	return sprintf(
		/* translators: 1: A number of rows, 2: What they have in common, such as “unknown author”. */
		_n( '%1$s row: %2$s', '%1$s rows: %2$s', rows, 'rowferry' ),
		formatted,
		label
	);
}
