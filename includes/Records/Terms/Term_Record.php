<?php

declare( strict_types = 1 );

namespace Rowferry\Records\Terms;

use Rowferry\Api\Meta_Keys;
use Rowferry\Records\Stores\Record_With_Stores;

/**
 * A term's raw rows, and the cells that they make.
 *
 * @internal
 */
final class Term_Record extends Record_With_Stores {

	public function type(): string {
		return $this->columns['taxonomy'];
	}

	public function label(): string {
		return Term_Index::decode( $this->columns['name'] );
	}

	public function is_editable(): bool {
		return current_user_can( 'edit_term', (int) $this->id() );
	}

	public function edit_url(): string {
		return (string) get_edit_term_link( (int) $this->id(), $this->type() );
	}

	public function may_be_found_by( string $field ): bool {
		return null === Meta_Keys::of_field( $field ) || $this->is_editable();
	}

	protected function kind(): string {
		return 'term';
	}

	protected function own_cell( string $field ): string {
		return 'name' === $field ? $this->label() : $this->columns[ $field ] ?? '';
	}

	protected function fingerprint_columns(): array {
		return array_diff_key( $this->columns, array( 'count' => true ) );
	}

	/** Plugins write protected keys, and a shop its cached counts, on their own all the time. */
	protected function editable_fields(): array {
		return $this->meta_fields( static fn( string $key ): bool => 0 === preg_match( '/^(_|product_count_)/', $key ) );
	}

	/**
	 * Whether core would have made a slug from a name. If that is taken, it adds the slugs of the parents, or a number.
	 *
	 * @param array<string, string> $term Its `name`, `slug` and `parent`.
	 */
	public static function has_default_slug( array $term ): bool {
		$from_name = sanitize_title( $term['name'] );
		if ( '' === $from_name || $term['slug'] === $from_name ) {
			return true;
		}
		$parent = '0' === $term['parent'] ? null : get_term( (int) $term['parent'] );
		$suffix = preg_quote( $parent->slug ?? '', '/' );

		return 1 === preg_match( '/^' . preg_quote( $from_name, '/' ) . "-(\d+|{$suffix}(-.+)?)$/D", $term['slug'] );
	}
}
