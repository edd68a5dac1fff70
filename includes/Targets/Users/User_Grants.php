<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Users;

use Rowferry\Runtime\Temporary_Hooks;

/**
 * Caches the meta that holds users' roles while one row is written.
 *
 * Before each write of meta, core builds a WP_User. That reads the roles, and so loads again all the meta that the previous
 * write dropped from the cache: a query for each key, each longer than the last.
 *
 * @internal
 */
final class User_Grants {

	private const CHANGES = array( 'added_user_meta', 'updated_user_meta', 'deleted_user_meta', 'clean_user_cache' );

	private string $key = '';

	/**
	 * The stored value, wrapped as the filter has to return it, by user ID. Null while core is being asked, so that the
	 * filter lets that request through.
	 *
	 * @var array<int, array{mixed}|null>
	 */
	private array $known = array();

	/** @param callable(): string $write Writes the row, and gives its user's ID. */
	public function around( callable $write ): string {
		$this->key = User_Keys::roles();
		$hooks     = ( new Temporary_Hooks() )->add( 'get_user_metadata', array( $this, 'answer' ), PHP_INT_MAX, 4 );
		foreach ( self::CHANGES as $hook ) {
			$hooks->add( $hook, array( $this, 'note_change' ), PHP_INT_MIN, 3 );
		}

		return $hooks->around( $write );
	}

	/**
	 * Answers a request for a user's roles.
	 *
	 * @param mixed $value  Null, unless another plugin has answered.
	 * @param mixed $id     A user ID.
	 * @param mixed $key    A meta key.
	 * @param mixed $single Whether one value is wanted.
	 * @return mixed
	 */
	public function answer( $value, $id, $key, $single ) {
		if ( null !== $value || $key !== $this->key || true !== $single || ! is_int( $id ) ) {
			return $value;
		}
		if ( ! array_key_exists( $id, $this->known ) ) {
			$this->known[ $id ] = null;
			$this->known[ $id ] = array( get_user_meta( $id, $this->key, true ) );
		}

		return $this->known[ $id ];
	}

	/**
	 * Empties the cache when a user's roles may have changed.
	 *
	 * @param mixed $what The meta's ID, or the user's ID when their cache is cleaned.
	 * @param mixed $user The user.
	 * @param mixed $key  The meta's key; none when the cache is cleaned.
	 */
	public function note_change( $what, $user = null, $key = null ): void {
		if ( ! is_string( $key ) || 0 === strcasecmp( $key, $this->key ) ) {
			$this->known = array();
		}
	}
}
