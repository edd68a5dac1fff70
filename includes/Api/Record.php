<?php

declare( strict_types = 1 );

namespace Rowferry\Api;

/**
 * One stored thing.
 *
 * A post, user or other record as it was when it was read.
 *
 * @since 0.1.0
 */
interface Record {

	public function id(): string;

	public function type(): string;

	/**
	 * What a person would call it, as plain text.
	 */
	public function label(): string;

	/**
	 * A field's cell in Rowferry's own format.
	 */
	public function value( string $field ): string;

	/**
	 * How many of the cells that it has given are blank only because no cell can hold the value, such as a PHP object.
	 */
	public function cells_left_blank(): int;

	/**
	 * Whether the current user may edit it. Without that it is neither shown nor exported.
	 */
	public function is_editable(): bool;

	/**
	 * The admin page that edits it, or an empty string.
	 */
	public function edit_url(): string;

	/**
	 * A digest that changes when someone edits the record.
	 *
	 * @param list<string>|null $fields The fields that an undo would overwrite; null when it would delete the record.
	 */
	public function fingerprint( ?array $fields ): string;
}
