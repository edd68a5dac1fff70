<?php

declare( strict_types = 1 );

namespace Rowferry\Records\Meta;

/**
 * A record with custom fields.
 *
 * @internal
 */
interface Has_Meta {

	public function meta_rows(): Meta_Rows;

	public function set_meta_rows( Meta_Rows $rows ): void;
}
