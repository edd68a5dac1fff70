<?php

declare( strict_types = 1 );

namespace Rowferry\Admin;

use Rowferry\Export\Download;

/**
 * Enqueues the script and styles of one entry of build/, with what the script needs to know about the site.
 *
 * @internal
 */
final class Assets {

	private string $main_file;

	public function __construct( string $main_file ) {
		$this->main_file = $main_file;
	}

	public function folder(): string {
		return dirname( $this->main_file );
	}

	/**
	 * A checkout has no build/ until it is built.
	 */
	public function is_built( string $entry ): bool {
		return is_file( $this->folder() . "/build/{$entry}.asset.php" );
	}

	public function enqueue( string $entry ): void {
		if ( ! $this->is_built( $entry ) ) {
			return;
		}

		/** @var array{dependencies: list<non-empty-string>, version: string} $asset */
		$asset  = require $this->folder() . "/build/{$entry}.asset.php";
		$handle = "rowferry-{$entry}";
		$script = plugins_url( "build/{$entry}.js", $this->main_file );
		$site   = array(
			'locale'      => get_user_locale(),
			'user'        => get_current_user_id(),
			'loginUrl'    => wp_login_url(),
			'exportUrl'   => admin_url( 'admin-post.php?action=' . Download::ACTION ),
			'exportNonce' => wp_create_nonce( Download::ACTION ),
		);

		wp_enqueue_script( $handle, $script, $asset['dependencies'], $asset['version'], true );
		wp_add_inline_script( $handle, 'window.rowferry = ' . wp_json_encode( $site, JSON_HEX_TAG ) . ';', 'before' );
		wp_set_script_translations( $handle, 'rowferry' );
		$this->add_chunk_translations( $entry, $handle );

		if ( is_file( $this->folder() . "/build/{$entry}.css" ) ) {
			$style = plugins_url( "build/{$entry}.css", $this->main_file );
			wp_enqueue_style( $handle, $style, array( 'wp-components' ), $asset['version'] );
			wp_style_add_data( $handle, 'rtl', 'replace' );
		}
	}

	/**
	 * Gives an entry the translations of the scripts that it loads later. WordPress looks them up only for a registered
	 * script, and prints them only for an enqueued one.
	 */
	private function add_chunk_translations( string $entry, string $handle ): void {
		$list = $this->folder() . '/build/chunks.json';
		/** @var array<string, list<string>>|null $chunks */
		$chunks = is_file( $list ) ? wp_json_file_decode( $list, array( 'associative' => true ) ) : null;

		foreach ( $chunks[ $entry ] ?? array() as $file ) {
			$chunk = "{$handle}-{$file}";
			wp_scripts()->add( $chunk, plugins_url( "build/{$file}", $this->main_file ) );
			wp_set_script_translations( $chunk, 'rowferry' );
			wp_add_inline_script( $handle, (string) wp_scripts()->print_translations( $chunk, false ), 'before' );
			wp_scripts()->remove( $chunk );
		}
	}
}
