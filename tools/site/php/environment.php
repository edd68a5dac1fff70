<?php
/**
 * Loaded by wp-config.php, before WordPress.
 */

declare( strict_types=1 );

namespace Rowferry\Tools;

// A network finds its site from the request, and a command line has none.
if ( 'cli' === PHP_SAPI ) {
	$_SERVER += array(
		'HTTP_HOST'       => substr( WP_HOME, strlen( 'http://' ) ),
		'SERVER_NAME'     => 'localhost',
		'SERVER_PROTOCOL' => 'HTTP/1.1',
		'REQUEST_METHOD'  => 'GET',
		'REQUEST_URI'     => '/',
		'REMOTE_ADDR'     => '127.0.0.1',
	);
}

/**
 * Whether an error says only that WordPress or WP-CLI is older than PHP, which the plugin can do nothing about.
 */
function is_core_deprecation( int $level, string $message, string $file ): bool {
	$in_core = 1 === preg_match( '#/wp-(admin|includes)/|/wp-[a-z-]+\.php$#', $file );

	// Recent releases pass no stray nulls themselves, so there the null came from the plugin.
	$blames_caller = false !== strpos( $message, 'Passing null' )
		&& version_compare( $GLOBALS['wp_version'] ?? '0', '6.4', '>=' );

	return E_DEPRECATED === $level && ( ( $in_core && ! $blames_caller ) || 1 === preg_match( '#/vendor/(wp-cli|mustache)/#', $file ) );
}

set_error_handler( __NAMESPACE__ . '\is_core_deprecation', E_DEPRECATED );
