<?php

declare( strict_types = 1 );

namespace Rowferry\Jobs;

use Rowferry\Api\Settings;
use Rowferry\Database\Sql;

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
		// A shared row is in the table of the first site, which core never drops. Several networks of one installation share
		// their users too, so a network option would not do.
		$table = $this->is_shared ? Sql::db()->get_blog_prefix( 1 ) . 'options' : Sql::db()->options;

		return new Lock_Row( $table, "{$purpose}_{$this->name}" );
	}
}
