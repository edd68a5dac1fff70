<?php

declare( strict_types = 1 );

namespace Rowferry\Jobs;

use Rowferry\Api\Settings;

/**
 * Groups the targets that write to the same records, and so must not write at the same time. Each kind has its own locks.
 *
 * @internal
 */
final class Record_Kind {

	/** By target, or by the type of the target `meta`. An import of posts creates terms, so those two are one kind. */
	private const KINDS = array(
		'posts'    => 'posts',
		'post'     => 'posts',
		'terms'    => 'posts',
		'term'     => 'posts',
		'users'    => 'users',
		'user'     => 'users',
		'comments' => 'comments',
		'comment'  => 'comments',
	);

	private string $name;

	/** Whether other sites of a network can write to these records too. */
	private bool $is_shared;

	public function __construct( string $target, string $type ) {
		$known = self::KINDS[ 'meta' === $target ? $type : $target ] ?? null;

		// Each custom table is a kind of its own, and so is each target of another plugin.
		$this->name      = $known ?? md5( 'table' === $target ? "table {$type}" : $target );
		$this->is_shared = 'users' === $known || 'table' === $target;
	}

	public static function of( Settings $settings ): self {
		return new self( $settings->target->name(), $settings->type );
	}

	public function lock_row( string $purpose ): Lock_Row {
		$name = "{$purpose}_{$this->name}";

		return $this->is_shared ? Lock_Row::of_all_sites( $name ) : Lock_Row::of_site( $name );
	}
}
