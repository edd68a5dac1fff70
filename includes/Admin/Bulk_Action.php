<?php
/**
 * “Export to CSV” on the lists of posts.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Admin;

use Rowferry\Export\Download;
use Rowferry\Input;
use Rowferry\Targets\Posts\Post_Types;
use WP_Screen;

/**
 * The lists submit by GET, whose address is too short for hundreds of IDs, so a script posts them to the download
 * handler instead. Without the script, core's own route serves.
 *
 * @internal
 */
final class Bulk_Action {

	private Assets $assets;

	private Download $download;

	public function __construct( Assets $assets, Download $download ) {
		$this->assets   = $assets;
		$this->download = $download;
	}

	public function register( WP_Screen $screen ): void {
		if ( 'edit' !== $screen->base || ! current_user_can( 'export' ) || ! isset( Post_Types::usable( 'export' )[ $screen->post_type ] ) ) {
			return;
		}

		add_filter( "bulk_actions-{$screen->id}", static fn( array $actions ): array => $actions + array( Download::ACTION => esc_html__( 'Export to CSV', 'rowferry' ) ) );
		add_action( 'admin_enqueue_scripts', fn() => $this->assets->enqueue( 'bulk-action' ) );
		add_filter(
			"handle_bulk_actions-{$screen->id}",
			function ( $redirect, string $action, array $ids ) use ( $screen ) {
				if ( Download::ACTION === $action ) {
					$selection = array(
						'target' => 'posts',
						'type'   => $screen->post_type,
						'ids'    => array_map( 'strval', wp_parse_id_list( $ids ) ),
					);
					$this->download->send( new Input( $selection ) );
				}

				return $redirect;
			},
			10,
			3
		);
	}
}
