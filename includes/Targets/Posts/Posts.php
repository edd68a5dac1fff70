<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Posts;

use Rowferry\Api\Field;
use Rowferry\Api\Fields;
use Rowferry\Api\Reader;
use Rowferry\Api\Resolver;
use Rowferry\Api\Settings;
use Rowferry\Api\Target;
use Rowferry\Api\Writer;
use Rowferry\Media\Featured_Image;
use Rowferry\Records\Authors\Author_Accounts;
use Rowferry\Records\Meta\Meta_Resolver;
use Rowferry\Records\Stores\Stores;
use Rowferry\Records\Undo_Checks\Side_Notes;
use Rowferry\Summary\Has_Consequences;

/**
 * The target for posts, pages and custom post types.
 *
 * @internal
 */
final class Posts implements Target, Has_Consequences {

	private Author_Accounts $authors;

	public function __construct( Author_Accounts $authors ) {
		$this->authors = $authors;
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
		return self::stores( $type )->fields();
	}

	public function options(): array {
		$statuses = array_diff_key( Post_Fields::statuses(), array( 'future' => true ) );

		return array(
			new Field(
				'new_status',
				__( 'Status of new posts', 'rowferry' ),
				Field::CHOICE,
				array(
					'choices' => array_merge( array( 'draft' => '' ), $statuses ),
					'help'    => __( 'For rows that give none.', 'rowferry' ),
					'fills'   => 'post_status',
				)
			),
			...Post_Authors::options( $this->authors ),
			...Meta_Resolver::options(),
			Fast_Mode::option(),
		);
	}

	public function list_url( string $type ): string {
		return Post_Types::get( $type )->show_ui ? admin_url( 'edit.php?post_type=' . $type ) : '';
	}

	public function reader(): Reader {
		return new Post_Reader( self::stores( 'post' ) );
	}

	public function resolver( Settings $settings ): Resolver {
		return new Post_Resolver( $settings, self::stores( $settings->type, $settings ), new Post_Authors( $settings, $this->authors ) );
	}

	public function consequences( Settings $settings ): array {
		return array( new New_Post_Consequences(), new New_Author_Consequences( $this->authors ), new Post_Consequences() );
	}

	public function is_clearable( string $field, string $value ): bool {
		if ( ! array_key_exists( $field, Post_Resolver::CLEARED ) ) {
			return 'post_parent' !== $field || '0' !== $value;
		}

		return ( Post_Resolver::CLEARED[ $field ] ?? $value ) !== $value;
	}

	public function writer( Settings $settings ): Writer {
		$notes   = new Side_Notes();
		$stores  = self::stores( $settings->type, $settings, $notes );
		$authors = new Post_Author_Writer( $this->authors, $notes );
		$is_fast = '1' === $settings->option( Fast_Mode::OPTION );

		return $is_fast ? new Fast_Writer( $stores, $notes, $authors ) : new Post_Writer( $stores, $notes, $authors );
	}

	private static function stores( string $type, ?Settings $settings = null, ?Side_Notes $notes = null ): Stores {
		return new Stores(
			Post_Fields::meta_keys(),
			$settings,
			static fn( array $of_stores ): array => Post_Fields::all( $type, $of_stores ),
			array( Post_Record::TEMPLATE_KEY, Featured_Image::KEY, '_wp_old_slug', '_wp_old_date' ),
			new Featured_Image( $notes ?? new Side_Notes(), $settings )
		);
	}
}
