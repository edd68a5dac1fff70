<?php

declare( strict_types = 1 );

namespace Rowferry\Admin;

/**
 * Tools → Import CSV and Tools → Export CSV. Each page is a heading and a place for its React screen.
 *
 * @internal
 */
final class Tools_Pages {

	private Assets $assets;

	public function __construct( Assets $assets ) {
		$this->assets = $assets;
	}

	/** @return array<string, string> Titles by name. */
	public static function titles(): array {
		return array(
			'import' => __( 'Import CSV', 'rowferry' ),
			'export' => __( 'Export CSV', 'rowferry' ),
		);
	}

	public function register(): void {
		foreach ( self::titles() as $name => $title ) {
			$this->add( $name, $title );
		}
	}

	/** @param string $name The name of the page's entry in build/, and of the capability that the page takes. */
	private function add( string $name, string $title ): void {
		$hook = add_management_page( $title, $title, $name, "rowferry-{$name}", fn() => $this->render( $name, $title ) );
		if ( false === $hook ) {
			return;
		}

		add_action(
			"load-{$hook}",
			function () use ( $name ): void {
				// Core's script swaps emoji inside React's tree for images from another host.
				remove_action( 'admin_print_scripts', 'print_emoji_detection_script' );
				add_action( 'admin_enqueue_scripts', fn() => $this->assets->enqueue( $name ) );
			}
		);
	}

	private function render( string $name, string $title ): void {
		echo '<div class="wrap"><h1>' . esc_html( $title ) . '</h1><hr class="wp-header-end">';
		if ( $this->assets->is_built( $name ) ) {
			$message = __( 'Loading… If this stays, JavaScript is turned off or has failed.', 'rowferry' );
			echo '<div id="rowferry" class="rowferry"><p>' . esc_html( $message ) . '</p></div>';
		} else {
			$message = __( 'Rowferry’s screens have not been built yet. Run this command, then reload the page:', 'rowferry' );
			echo '<div class="notice notice-error"><p>' . esc_html( $message ) . '</p>';
			echo '<p><code>cd ' . esc_html( $this->assets->folder() ) . ' &amp;&amp; npm install</code></p></div>';
		}
		echo '</div>';
	}
}
