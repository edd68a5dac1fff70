<?php

declare( strict_types = 1 );

namespace Rowferry\Api;

/**
 * A kind of thing that rows become.
 *
 * Import, preview, undo and export are each written once, against this interface.
 *
 * IDs are strings throughout, because a record's key need not be a number.
 *
 * @since 0.1.0
 */
interface Target {

	public function name(): string;

	public function label(): string;

	/**
	 * The types that the current user may work with: post types, taxonomies, tables.
	 *
	 * @param string $purpose `import` or `export`.
	 * @return array<string, string> Labels by name.
	 */
	public function types( string $purpose ): array;

	public function fields( string $type ): Fields;

	/**
	 * The choices that an import offers beside its mapping.
	 *
	 * @return list<Field>
	 */
	public function options(): array;

	/**
	 * The admin page that lists the records of a type, or an empty string.
	 */
	public function list_url( string $type ): string;

	public function reader(): Reader;

	/**
	 * A resolver for one batch.
	 */
	public function resolver( Settings $settings ): Resolver;

	/**
	 * A writer for one batch.
	 */
	public function writer( Settings $settings ): Writer;
}
