<?php
/**
 * The target for posts, pages and custom post types.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Targets\Posts;

use Rowferry\Fields\Field;
use Rowferry\Fields\Fields;
use Rowferry\Import\Settings;
use Rowferry\Jobs\Sources;
use Rowferry\Targets\Meta\Meta_Resolver;
use Rowferry\Targets\Reader;
use Rowferry\Targets\Resolver;
use Rowferry\Targets\Target;
use Rowferry\Targets\Writer;

/**
 * Puts the parts in this folder together.
 *
 * @internal
 */
final class Posts implements Target {

	private Sources $sources;

	public function __construct( Sources $sources ) {
		$this->sources = $sources;
	}

	public function name(): string {
		return 'posts';
	}

	public function label(): string {
		return __( 'Content', 'rowferry' );
	}

	public function types( string $purpose ): array {
		return Post_Types::usable( $purpose );
	}

	/**
	 * The fields of every type, since a `post_type` column can give each row its own.
	 */
	public function fields( string $type ): Fields {
		return new Fields( Post_Fields::all( $type ), Post_Fields::meta_keys() );
	}

	public function options(): array {
		return array(
			new Field(
				'new_status',
				__( 'Status of new posts', 'rowferry' ),
				Field::CHOICE,
				array(
					'choices' => array_merge( array( 'draft' => '' ), array_diff_key( Post_Fields::statuses(), array( 'future' => true ) ) ),
					'help'    => __( 'For rows that give none.', 'rowferry' ),
				)
			),
			new Field(
				'fallback_author',
				__( 'Author when the file’s is unknown', 'rowferry' ),
				Field::TEXT,
				array(
					'needs' => 'post_author',
					'help'  => __( 'A login, email or ID. Left blank, such rows are refused.', 'rowferry' ),
				)
			),
			...Meta_Resolver::options(),
		);
	}

	public function list_url( string $type ): string {
		return Post_Types::get( $type )->show_ui ? admin_url( 'edit.php?post_type=' . $type ) : '';
	}

	public function reader(): Reader {
		return new Post_Reader( $this->sources );
	}

	public function resolver( Settings $settings ): Resolver {
		return new Post_Resolver( $settings, new Post_Finder( $this->sources ), self::meta( $settings ) );
	}

	public function writer( Settings $settings ): Writer {
		return new Post_Writer( new Post_Reader( $this->sources ), $this->sources, self::meta( $settings ), isset( $settings->fields[ Post_Images::IMAGE ] ) );
	}

	private static function meta( Settings $settings ): Meta_Resolver {
		return new Meta_Resolver( Post_Fields::meta_keys(), '1' === $settings->option( Meta_Resolver::OPT_IN ) );
	}
}
