<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Posts;

use Rowferry\Api\Meta_Keys;
use Rowferry\Media\Featured_Image_Resolver;
use Rowferry\Media\Image;
use Rowferry\Records\Core_Record;
use Rowferry\Records\Meta\Meta_Rows;
use Rowferry\Records\Other_Plugins\Bookkeeping;
use Rowferry\Records\References\Post_Access;

/**
 * One stored post.
 *
 * A post's raw rows, and the cells that they make.
 *
 * @internal
 */
final class Post_Record implements Core_Record {

	public const NO_DATE = '0000-00-00 00:00:00';

	public const TEMPLATE_KEY = '_wp_page_template';

	public const IMAGE_KEY = '_thumbnail_id';

	public const FORMAT_PREFIX = 'post-format-';

	/**
	 * Its row of the posts table.
	 *
	 * @var array<string, string>
	 */
	public array $columns;

	public Meta_Rows $meta;

	/**
	 * Its term IDs by taxonomy.
	 *
	 * @var array<string, list<int>>
	 */
	public array $terms = array();

	public Term_Cells $term_cells;

	public string $author = '';

	public string $source_id = '';

	public bool $sticky = false;

	public ?Image $image = null;

	/**
	 * Starts a record; the reader adds the rest.
	 *
	 * @param array<string, string> $columns From the posts table.
	 */
	public function __construct( array $columns, Meta_Rows $meta ) {
		$this->columns = $columns;
		$this->meta    = $meta;
	}

	/**
	 * Whether a post of this status has no date of its own until it is given one or published.
	 */
	public static function floats( string $status ): bool {
		return in_array( $status, array( 'draft', 'pending', 'auto-draft' ), true );
	}

	public function id(): string {
		return $this->columns['ID'];
	}

	public function type(): string {
		return $this->columns['post_type'];
	}

	public function label(): string {
		return '' === $this->columns['post_title'] ? '#' . $this->id() : $this->columns['post_title'];
	}

	public function value( string $field ): string {
		switch ( $field ) {
			case 'post_date':
			case 'post_date_gmt':
				return $this->has_no_date() || self::NO_DATE === $this->columns[ $field ] ? '' : $this->columns[ $field ];
			case 'post_author':
				return $this->author;
			case 'post_author_email':
				return get_userdata( (int) $this->columns['post_author'] )->user_email ?? '';
			case 'post_author_name':
				return wp_specialchars_decode( get_userdata( (int) $this->columns['post_author'] )->display_name ?? '' );
			case 'permalink':
				return (string) get_permalink( (int) $this->id() );
			case 'source_id':
				return $this->source_id;
			case Featured_Image_Resolver::IMAGE:
				return $this->image->url ?? '';
			case Featured_Image_Resolver::ALT:
				return $this->image->alt ?? '';
			case Post_Protection::FIELD:
				return '' === $this->columns['post_password'] ? '0' : '1';
			case 'sticky':
				return $this->sticky ? '1' : '0';
			case 'page_template':
				$template = $this->meta->first( self::TEMPLATE_KEY );

				return 'default' === $template ? '' : $template;
			case 'post_format':
				return str_replace( self::FORMAT_PREFIX, '', $this->paths( $field ) );
		}

		if ( isset( $this->columns[ $field ] ) ) {
			return $this->columns[ $field ];
		}
		$key = Meta_Keys::of_field( $field );

		return null === $key ? $this->paths( (string) Post_Fields::taxonomy_of( $field ) ) : $this->meta->cell( $key ) ?? '';
	}

	public function has_no_date(): bool {
		return self::NO_DATE === $this->columns['post_date_gmt'] && self::floats( $this->columns['post_status'] );
	}

	public function cells_left_blank(): int {
		return $this->meta->left_blank;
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

	public function fingerprint( ?array $fields ): string {
		if ( null === $fields ) {
			return $this->digest( Bookkeeping::without_likely( 'post', $this->own_fields() ) );
		}

		return $this->digest( Bookkeeping::without_known( 'post', $fields ) );
	}

	public function first_release_fingerprint( ?array $fields ): string {
		return $this->digest( $fields ?? $this->visible_fields() );
	}

	/**
	 * A digest of its row and some fields.
	 *
	 * @param list<string> $fields Their names.
	 */
	private function digest( array $fields ): string {
		$state = $this->columns;
		unset( $state['comment_count'] );

		foreach ( $fields as $field ) {
			$taxonomy = Post_Fields::taxonomy_of( $field );
			$key      = Meta_Keys::of_field( $field );
			if ( null !== $taxonomy ) {
				// By ID: renaming a term is no edit of the post.
				$state[ $field ] = implode( ',', $this->terms[ $taxonomy ] ?? array() );
			} elseif ( null !== $key ) {
				$state[ $field ] = implode( "\0", $this->meta->raw( $key ) );
			} elseif ( Featured_Image_Resolver::IMAGE === $field || Featured_Image_Resolver::ALT === $field ) {
				// The URL and the alt text are the image's, which other posts may share.
				$state[ $field ] = $this->meta->first( self::IMAGE_KEY );
			} else {
				$state[ $field ] ??= $this->value( $field );
			}
		}
		ksort( $state );

		return md5( http_build_query( $state, '', '&' ) );
	}

	/**
	 * What a person can change without saving the post. Plugins write protected keys on their own all the time.
	 *
	 * @return list<string>
	 */
	private function visible_fields(): array {
		$fields = array( 'sticky', 'page_template' );
		foreach ( array_keys( $this->terms ) as $taxonomy ) {
			$fields[] = Post_Fields::TAX_PREFIX . $taxonomy;
		}
		foreach ( $this->meta->keys() as $key ) {
			if ( '_' !== substr( $key, 0, 1 ) || self::IMAGE_KEY === $key ) {
				$fields[] = Meta_Keys::PREFIX . $key;
			}
		}

		return $fields;
	}

	/**
	 * The visible fields without the terms of other things. Polylang files terms under their own IDs in the same table,
	 * as core does links, so term 5 coming or going would be an edit of post 5.
	 *
	 * @return list<string>
	 */
	private function own_fields(): array {
		$foreign = array();
		foreach ( array_keys( $this->terms ) as $name ) {
			$taxonomy = get_taxonomy( (string) $name );
			if ( false !== $taxonomy && ! in_array( $this->type(), $taxonomy->object_type, true ) && 'post_format' !== $name ) {
				$foreign[] = Post_Fields::TAX_PREFIX . $name;
			}
		}

		return array_values( array_diff( $this->visible_fields(), $foreign ) );
	}

	private function paths( string $taxonomy ): string {
		return isset( $this->terms[ $taxonomy ] ) ? $this->term_cells->of( $taxonomy, $this->terms[ $taxonomy ] ) : '';
	}
}
