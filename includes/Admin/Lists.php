<?php

declare( strict_types = 1 );

namespace Rowferry\Admin;

use Rowferry\Export\Download;
use Rowferry\Runtime\Input;
use Rowferry\Targets\Targets;
use WP_Screen;

/**
 * Adds the bulk action “Export to CSV” to the lists of posts, users and comments, and a button beside their filters.
 *
 * The lists submit by GET, whose address is too short for hundreds of IDs, so a script posts the IDs to the download
 * handler instead. Without the script, core's own handling of bulk actions serves.
 *
 * @internal
 */
final class Lists {

	/** The action that runs beside each list's filters. */
	private const TOOLBARS = array(
		'posts'    => 'manage_posts_extra_tablenav',
		'users'    => 'manage_users_extra_tablenav',
		'comments' => 'manage_comments_nav',
	);

	private Targets $targets;

	private Assets $assets;

	private Download $download;

	public function __construct( Targets $targets, Assets $assets, Download $download ) {
		$this->targets  = $targets;
		$this->assets   = $assets;
		$this->download = $download;
	}

	public function register( WP_Screen $screen ): void {
		$kind = List_Selection::kind( $screen );
		if ( null === $kind || ! $this->may_export( $kind['target'], $kind['type'] ) ) {
			return;
		}

		// A plugin that takes all bulk actions away may answer false.
		$ours = array( Download::ACTION => esc_html__( 'Export to CSV', 'rowferry' ) );
		add_filter( "bulk_actions-{$screen->id}", static fn( $actions ) => is_array( $actions ) ? $actions + $ours : $actions );
		add_action( 'admin_enqueue_scripts', fn() => $this->assets->enqueue( 'bulk-action' ) );
		add_filter(
			"handle_bulk_actions-{$screen->id}",
			function ( $redirect, $action, $ids ) use ( $kind ) {
				if ( Download::ACTION === $action ) {
					// The Users screen leaves this check to the handler.
					if ( 'users' === $kind['target'] ) {
						check_admin_referer( 'bulk-users' );
					}
					$selection = $kind + array(
						'ids'   => array_map( 'strval', wp_parse_id_list( $ids ) ),
						'stamp' => true,
					);
					$this->download->send( new Input( $selection ) );
				}

				return $redirect;
			},
			10,
			3
		);
		add_action(
			self::TOOLBARS[ $kind['target'] ],
			static function ( ...$args ) use ( $kind ): void {
				if ( in_array( 'top', $args, true ) ) {
					self::button( $kind['target'], $kind['type'] );
				}
			},
			10,
			2
		);
	}

	private function may_export( string $name, string $type ): bool {
		$target = $this->targets->all()[ $name ] ?? null;

		return null !== $target && current_user_can( 'export' ) && isset( $target->types( 'export' )[ $type ] );
	}

	private static function button( string $target, string $type ): void {
		// phpcs:ignore WordPress.Security.NonceVerification -- Only makes a link.
		$filters   = List_Selection::filters( $target, $type, array_filter( wp_unslash( $_GET ), 'is_string' ) );
		$selection = (string) wp_json_encode( compact( 'target', 'type' ) + array( 'filters' => (object) $filters ) );
		$url       = admin_url( 'tools.php?page=rowferry-export&selection=' . rawurlencode( $selection ) );
		$label     = esc_html__( 'Export these', 'rowferry' );
		$link      = sprintf( '<a class="button rowferry-export-list" href="%s">%s</a>', esc_url( $url ), $label );

		// The comments' action runs inside a toolbar group, and the others beside one.
		echo wp_kses_post( 'comments' === $target ? $link : "<div class=\"alignleft actions\">{$link}</div>" );
	}
}
