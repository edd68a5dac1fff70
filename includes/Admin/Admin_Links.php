<?php

declare( strict_types = 1 );

namespace Rowferry\Admin;

/**
 * Where WordPress's own screens point to Rowferry.
 *
 * The list under Tools → Import, and the plugin's row on the Plugins screen.
 *
 * @internal
 */
final class Admin_Links {

	private string $main_file;

	public function __construct( string $main_file ) {
		$this->main_file = $main_file;
	}

	public function register(): void {
		add_filter( 'plugin_action_links_' . plugin_basename( $this->main_file ), array( $this, 'with_links' ) );

		// Core's page for an importer would only lead on to ours.
		register_importer( 'rowferry', __( 'CSV (Rowferry)', 'rowferry' ), __( 'Import posts, users, terms, comments and more from a CSV file, with a preview and an undo.', 'rowferry' ), '__return_null' );
		add_action( 'load-importer-rowferry', array( $this, 'redirect' ) );
	}

	/**
	 * Adds the pages that the user may open.
	 *
	 * @param mixed $links Core's, as HTML, unless another plugin has made something else of them.
	 * @return array<mixed>
	 */
	public function with_links( $links ): array {
		$ours = array();
		foreach ( array_filter( Tools_Pages::titles(), 'current_user_can', ARRAY_FILTER_USE_KEY ) as $name => $title ) {
			$ours[ $name ] = sprintf( '<a href="%s">%s</a>', esc_url( admin_url( "tools.php?page=rowferry-{$name}" ) ), esc_html( $title ) );
		}

		return $ours + ( is_array( $links ) ? $links : array() );
	}

	public function redirect(): void {
		wp_safe_redirect( admin_url( 'tools.php?page=rowferry-import' ) );
		exit;
	}
}
