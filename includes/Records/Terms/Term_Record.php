<?php

declare( strict_types = 1 );

namespace Rowferry\Records\Terms;

use Rowferry\Api\Meta_Keys;
use Rowferry\Records\Core_Record;
use Rowferry\Records\Meta\Meta_Rows;
use Rowferry\Records\Other_Plugins\Bookkeeping;

/**
 * One term.
 *
 * A term's raw rows, and the cells that they make.
 *
 * @internal
 */
final class Term_Record implements Core_Record {

	/**
	 * Its rows of the two term tables.
	 *
	 * @var array<string, string>
	 */
	public array $columns;

	public Meta_Rows $meta;

	private string $source_id;

	/**
	 * Holds what the reader found.
	 *
	 * @param array<string, string> $columns With the term's ID as `ID`.
	 */
	public function __construct( array $columns, Meta_Rows $meta, string $source_id ) {
		$this->columns   = $columns;
		$this->meta      = $meta;
		$this->source_id = $source_id;
	}

	public function id(): string {
		return $this->columns['ID'];
	}

	public function type(): string {
		return $this->columns['taxonomy'];
	}

	public function label(): string {
		return Term_Index::decode( $this->columns['name'] );
	}

	public function value( string $field ): string {
		$key = Meta_Keys::of_field( $field );
		if ( null !== $key ) {
			return $this->meta->cell( $key ) ?? '';
		}
		if ( 'source_id' === $field ) {
			return $this->source_id;
		}

		return 'name' === $field ? $this->label() : $this->columns[ $field ] ?? '';
	}

	public function cells_left_blank(): int {
		return $this->meta->left_blank;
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

	public function fingerprint( ?array $fields ): string {
		if ( null === $fields ) {
			return $this->digest( Bookkeeping::without_likely( 'term', $this->visible_fields() ) );
		}

		return $this->digest( Bookkeeping::without_known( 'term', $fields ) );
	}

	public function first_release_fingerprint( ?array $fields ): string {
		return $this->digest( $fields ?? $this->visible_fields() );
	}

	/**
	 * A digest of its rows and some fields.
	 *
	 * @param list<string> $fields Their names.
	 */
	private function digest( array $fields ): string {
		$state = $this->columns;
		unset( $state['count'] );

		foreach ( $fields as $field ) {
			$key               = Meta_Keys::of_field( $field );
			$state[ $field ] ??= null === $key ? $this->value( $field ) : implode( "\0", $this->meta->raw( $key ) );
		}
		ksort( $state );

		return md5( http_build_query( $state, '', '&' ) );
	}

	/**
	 * Plugins write protected keys, and a shop its cached counts, on their own all the time.
	 *
	 * @return list<string>
	 */
	private function visible_fields(): array {
		$visible = array_filter( $this->meta->keys(), static fn( string $key ): bool => 0 === preg_match( '/^(_|product_count_)/', $key ) );

		return array_values( array_map( static fn( string $key ): string => Meta_Keys::PREFIX . $key, $visible ) );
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
