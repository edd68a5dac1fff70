<?php
/**
 * An object-cache.php drop-in with only the functions that WordPress asked for before 6.0. Like those for Memcached,
 * it keeps a copy of every value for the rest of the request, and lists every operation.
 */

declare( strict_types=1 );

// phpcs:disable WordPress.WP.GlobalVariablesOverride -- A drop-in sets this one.

final class Old_Object_Cache {

	public $flushes = 0;

	public $group_ops = array();

	private $seen = array();

	public function get( $key, $group, &$found ) {
		$this->group_ops[ $group ][] = "get {$key}";

		$found = array_key_exists( "{$group}:{$key}", $this->seen );
		$value = $found ? $this->seen[ "{$group}:{$key}" ] : false;

		return is_object( $value ) ? clone $value : $value;
	}

	public function set( $key, $value, $group ) {
		$this->seen[ "{$group}:{$key}" ] = is_object( $value ) ? clone $value : $value;

		return true;
	}

	public function delete( $key, $group ) {
		unset( $this->seen[ "{$group}:{$key}" ] );

		return true;
	}

	public function clear() {
		$this->seen = array();

		return true;
	}
}

function wp_cache_init() {
	$GLOBALS['wp_object_cache'] = new Old_Object_Cache();
}

function wp_cache_get( $key, $group = '', $force = false, &$found = null ) {
	return $GLOBALS['wp_object_cache']->get( $key, $group, $found );
}

function wp_cache_set( $key, $value, $group = '' ) {
	return $GLOBALS['wp_object_cache']->set( $key, $value, $group );
}

function wp_cache_add( $key, $value, $group = '' ) {
	wp_cache_get( $key, $group, false, $found );

	return ! $found && wp_cache_set( $key, $value, $group );
}

function wp_cache_delete( $key, $group = '' ) {
	return $GLOBALS['wp_object_cache']->delete( $key, $group );
}

function wp_cache_flush() {
	++$GLOBALS['wp_object_cache']->flushes;

	return $GLOBALS['wp_object_cache']->clear();
}

function wp_cache_switch_to_blog() {
	$GLOBALS['wp_object_cache']->clear();
}

function wp_cache_close() {}

function wp_cache_add_global_groups() {}

function wp_cache_add_non_persistent_groups() {}
