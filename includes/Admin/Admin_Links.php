<?php

declare( strict_types = 1 );

namespace Rowferry\Admin;

/**
 * Links to Rowferry from the list under Tools → Import, and from the plugin's row on the Plugins screen.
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

		$description = __( 'Import posts, users, terms, comments and more from a CSV file, with a preview and an undo.', 'rowferry' );
		register_importer( 'rowferry', __( 'CSV (Rowferry)', 'rowferry' ), $description, '__return_null' );
		// Core's page for an importer would only lead on to ours.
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
		// A page's name is also the capability that it takes.
		foreach ( array_filter( Tools_Pages::titles(), 'current_user_can', ARRAY_FILTER_USE_KEY ) as $name => $title ) {
			$url           = admin_url( "tools.php?page=rowferry-{$name}" );
			$ours[ $name ] = sprintf( '<a href="%s">%s</a>', esc_url( $url ), esc_html( $title ) );
		}

		return $ours + ( is_array( $links ) ? $links : array() );
	}

	public function redirect(): void {
		wp_safe_redirect( admin_url( 'tools.php?page=rowferry-import' ) );
		exit;
	}
}
