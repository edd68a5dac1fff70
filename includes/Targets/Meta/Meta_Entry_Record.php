<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Meta;

use Rowferry\Api\Record;
use Rowferry\Cells\Meta_Cell;

/**
 * One row of a meta table. Each kind of record has its own table, so the ID has the kind in front, as in `post:12`.
 *
 * @internal
 */
final class Meta_Entry_Record implements Record {

	/** @var array<string, string> Its `id`, `owner`, `meta_key`, `meta_value` and `is_null`. */
	public array $row;

	/** Null when the current user may not edit the record, or the key is off limits. */
	public ?Record $owner;

	private string $kind;

	private int $left_blank = 0;

	/** @param array<string, string> $row From the table. */
	public function __construct( string $kind, array $row, ?Record $owner ) {
		$this->kind  = $kind;
		$this->row   = $row;
		$this->owner = $owner;
	}

	public function id(): string {
		return $this->kind . ':' . $this->row['id'];
	}

	public function type(): string {
		return $this->kind;
	}

	public function label(): string {
		return ( null === $this->owner ? '' : $this->owner->label() . ': ' ) . $this->row['meta_key'];
	}

	/**
	 * The value's cell, or null when no cell can hold the value.
	 */
	public function cell(): ?string {
		return Meta_Cell::write( array( $this->row['meta_value'] ) );
	}

	public function value( string $field ): string {
		if ( 'meta_value' === $field ) {
			$cell              = $this->cell();
			$this->left_blank += (int) ( null === $cell );

			return $cell ?? '';
		}
		$columns = array(
			'ID'       => 'id',
			'meta_key' => 'meta_key',
		);

		return $this->row[ $columns[ $field ] ?? 'owner' ];
	}

	public function cells_left_blank(): int {
		return $this->left_blank;
	}

	public function is_editable(): bool {
		return null !== $this->owner;
	}

	public function edit_url(): string {
		return null === $this->owner ? '' : $this->owner->edit_url();
	}

	public function fingerprint( ?array $fields ): string {
		return md5( implode( "\0", $this->row ) );
	}
}
