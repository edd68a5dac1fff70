<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Comments;

use Rowferry\Api\Meta_Keys;
use Rowferry\Records\Core_Record;
use Rowferry\Records\Meta\Meta_Rows;
use Rowferry\Records\Other_Plugins\Bookkeeping;
use Rowferry\Records\Person_Name;
use Rowferry\Records\References\Post_Access;
use Rowferry\Runtime\Text;

/**
 * One comment.
 *
 * A comment's raw rows, and the cells that they make.
 *
 * @internal
 */
final class Comment_Record implements Core_Record {

	/**
	 * Its row of the comments table.
	 *
	 * @var array<string, string>
	 */
	public array $columns;

	public Meta_Rows $meta;

	private string $user;

	private string $source_id;

	/**
	 * Holds what the reader found.
	 *
	 * @param array<string, string> $columns From the comments table.
	 */
	public function __construct( array $columns, Meta_Rows $meta, string $user, string $source_id ) {
		$this->columns   = $columns;
		$this->meta      = $meta;
		$this->user      = $user;
		$this->source_id = $source_id;
	}

	public function id(): string {
		return $this->columns['comment_ID'];
	}

	public function type(): string {
		return 'comment';
	}

	public function label(): string {
		$text = trim( wp_strip_all_tags( $this->columns['comment_content'], true ) );

		return '' === $text ? '#' . $this->id() : Text::brief( wp_specialchars_decode( $text ) );
	}

	public function value( string $field ): string {
		switch ( $field ) {
			case 'ID':
				return $this->id();
			case 'user_id':
				return $this->user;
			case 'source_id':
				return $this->source_id;
			case 'comment_author':
				return Person_Name::cell( $field, $this->columns[ $field ] );
			case 'comment_approved':
				$status = array_search( $this->columns[ $field ], Comment_Fields::STORED_STATUS, true );

				return false === $status ? $this->columns[ $field ] : $status;
			case 'comment_date':
			case 'comment_date_gmt':
				return '0000-00-00 00:00:00' === $this->columns[ $field ] ? '' : $this->columns[ $field ];
		}
		$key = Meta_Keys::of_field( $field );

		return ( null === $key ? $this->columns[ $field ] ?? null : $this->meta->cell( $key ) ) ?? '';
	}

	public function cells_left_blank(): int {
		return $this->meta->left_blank;
	}

	public function is_editable(): bool {
		return ! in_array( $this->columns['comment_type'], Comment_Fields::INTERNAL_TYPES, true ) && Comment_Posts::may_use( $this->columns['comment_post_ID'] ) && current_user_can( 'edit_comment', (int) $this->id() );
	}

	public function edit_url(): string {
		return admin_url( 'comment.php?action=editcomment&c=' . $this->id() );
	}

	public function may_be_found_by( string $field ): bool {
		return $this->is_editable() || Post_Access::may_read( (int) $this->columns['comment_post_ID'] );
	}

	public function fingerprint( ?array $fields ): string {
		if ( null === $fields ) {
			return $this->digest( Bookkeeping::without_likely( 'comment', $this->visible_fields() ) );
		}

		return $this->digest( Bookkeeping::without_known( 'comment', $fields ) );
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
		foreach ( $fields as $field ) {
			$key               = Meta_Keys::of_field( $field );
			$state[ $field ] ??= null === $key ? $this->value( $field ) : implode( "\0", $this->meta->raw( $key ) );
		}
		ksort( $state );

		return md5( http_build_query( $state, '', '&' ) );
	}

	/**
	 * Plugins write protected keys, and a spam filter its history, on their own all the time.
	 *
	 * @return list<string>
	 */
	private function visible_fields(): array {
		$visible = array_filter( $this->meta->keys(), static fn( string $key ): bool => 0 === preg_match( '/^(_|akismet_)/', $key ) );

		return array_values( array_map( static fn( string $key ): string => Meta_Keys::PREFIX . $key, $visible ) );
	}
}
