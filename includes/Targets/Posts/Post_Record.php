<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Posts;

use Rowferry\Media\Featured_Image;
use Rowferry\Records\References\Post_Access;
use Rowferry\Records\Stores\Record_With_Stores;

/**
 * A post's raw rows, and the cells that they make.
 *
 * @internal
 */
final class Post_Record extends Record_With_Stores {

	public const NO_DATE = '0000-00-00 00:00:00';

	public const TEMPLATE_KEY = '_wp_page_template';

	public const FORMAT_PREFIX = 'post-format-';

	/** @var array<string, list<int>> Its term IDs by taxonomy. */
	public array $terms = array();

	public Term_Cells $term_cells;

	public string $author = '';

	public bool $sticky = false;

	/**
	 * Whether a post of this status has no date of its own until it is given one or published.
	 */
	public static function is_draft( string $status ): bool {
		return in_array( $status, array( 'draft', 'pending', 'auto-draft' ), true );
	}

	public function type(): string {
		return $this->columns['post_type'];
	}

	public function label(): string {
		return '' === $this->columns['post_title'] ? '#' . $this->id() : $this->columns['post_title'];
	}

	public function has_no_date(): bool {
		return self::NO_DATE === $this->columns['post_date_gmt'] && self::is_draft( $this->columns['post_status'] );
	}

	public function is_editable(): bool {
		return post_type_exists( $this->type() ) && current_user_can( 'edit_post', (int) $this->id() );
	}

	public function edit_url(): string {
		return (string) get_edit_post_link( (int) $this->id(), 'raw' );
	}

	public function may_be_found_by( string $field ): bool {
		return Post_Access::may_read( (int) $this->id() );
	}

	public function first_release_fingerprint( ?array $fields ): string {
		return $this->digest( $fields ?? $this->fields_with( array_keys( $this->terms ) ) );
	}

	protected function kind(): string {
		return 'post';
	}

	protected function own_cell( string $field ): string {
		switch ( $field ) {
			case 'post_date':
			case 'post_date_gmt':
				return $this->has_no_date() || self::NO_DATE === $this->columns[ $field ] ? '' : $this->columns[ $field ];
			case 'post_modified':
			case 'post_modified_gmt':
				return self::NO_DATE === $this->columns[ $field ] ? '' : $this->columns[ $field ];
			case 'post_author':
				return $this->author;
			case 'post_author_email':
				return get_userdata( (int) $this->columns['post_author'] )->user_email ?? '';
			case 'post_author_name':
				return wp_specialchars_decode( get_userdata( (int) $this->columns['post_author'] )->display_name ?? '' );
			case 'permalink':
				return (string) get_permalink( (int) $this->id() );
			case 'sticky':
				return $this->sticky ? '1' : '0';
			case 'page_template':
				$template = $this->meta->first( self::TEMPLATE_KEY );

				return 'default' === $template ? '' : $template;
			case 'post_format':
				return str_replace( self::FORMAT_PREFIX, '', $this->paths( $field ) );
		}
		// As a case, another class's constant would make PHP compare every case in turn.
		if ( Post_Protection::FIELD === $field ) {
			return '' === $this->columns['post_password'] ? '0' : '1';
		}

		return $this->columns[ $field ] ?? $this->paths( (string) Post_Fields::taxonomy_of( $field ) );
	}

	protected function fingerprint_columns(): array {
		$columns = $this->columns;
		unset( $columns['comment_count'] );

		return $columns;
	}

	/** Terms count by ID: renaming a term is no edit of the post. */
	protected function raw_value( string $field ): string {
		$taxonomy = Post_Fields::taxonomy_of( $field );

		return null === $taxonomy ? parent::raw_value( $field ) : implode( ',', $this->terms[ $taxonomy ] ?? array() );
	}

	/**
	 * Leaves out the terms of other things. Polylang files terms under their own IDs in the same table, as core does
	 * links, so term 5 coming or going would be an edit of post 5.
	 */
	protected function editable_fields(): array {
		$taxonomies = array();
		foreach ( array_keys( $this->terms ) as $name ) {
			$taxonomy = get_taxonomy( (string) $name );
			if ( false === $taxonomy || in_array( $this->type(), $taxonomy->object_type, true ) || 'post_format' === $name ) {
				$taxonomies[] = $name;
			}
		}

		return $this->fields_with( $taxonomies );
	}

	/**
	 * What a person can change without saving the post. Plugins write protected keys on their own all the time.
	 *
	 * @param list<string> $taxonomies Those that count.
	 * @return list<string>
	 */
	private function fields_with( array $taxonomies ): array {
		$meta_fields = $this->meta_fields( static fn( string $key ): bool => 0 !== strpos( $key, '_' ) || Featured_Image::KEY === $key );

		return array( 'sticky', 'page_template', ...substr_replace( $taxonomies, Post_Fields::TAX_PREFIX, 0, 0 ), ...$meta_fields );
	}

	private function paths( string $taxonomy ): string {
		return isset( $this->terms[ $taxonomy ] ) ? $this->term_cells->of( $taxonomy, $this->terms[ $taxonomy ] ) : '';
	}
}
