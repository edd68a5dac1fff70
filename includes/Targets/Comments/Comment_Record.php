<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Comments;

use Rowferry\Records\Person_Name;
use Rowferry\Records\References\Post_Access;
use Rowferry\Records\Stores\Record_With_Stores;
use Rowferry\Runtime\Text;

/**
 * A comment's raw rows, and the cells that they make.
 *
 * @internal
 */
final class Comment_Record extends Record_With_Stores {

	/** The cell of its user. */
	public string $user = '';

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

	public function is_editable(): bool {
		return ! in_array( $this->columns['comment_type'], Comment_Fields::INTERNAL_TYPES, true )
			&& Comment_Posts::may_use( $this->columns['comment_post_ID'] )
			&& current_user_can( 'edit_comment', (int) $this->id() );
	}

	public function edit_url(): string {
		return admin_url( 'comment.php?action=editcomment&c=' . $this->id() );
	}

	public function may_be_found_by( string $field ): bool {
		return $this->is_editable() || Post_Access::may_read( (int) $this->columns['comment_post_ID'] );
	}

	protected function kind(): string {
		return 'comment';
	}

	protected function own_cell( string $field ): string {
		switch ( $field ) {
			case 'ID':
				return $this->id();
			case 'user_id':
				return $this->user;
			case 'comment_author':
				return Person_Name::cell( $field, $this->columns[ $field ] );
			case 'comment_approved':
				$status = array_search( $this->columns[ $field ], Comment_Fields::STORED_STATUS, true );

				return false === $status ? $this->columns[ $field ] : $status;
			case 'comment_date':
			case 'comment_date_gmt':
				return '0000-00-00 00:00:00' === $this->columns[ $field ] ? '' : $this->columns[ $field ];
		}

		return $this->columns[ $field ] ?? '';
	}

	protected function fingerprint_columns(): array {
		return $this->columns;
	}

	/** Plugins write protected keys, and a spam filter its history, on their own all the time. */
	protected function editable_fields(): array {
		return $this->meta_fields( static fn( string $key ): bool => 0 === preg_match( '/^(_|akismet_)/', $key ) );
	}
}
